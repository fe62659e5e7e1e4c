package dev.coppice.controller.opendaylight;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.rest.RestClient;
import dev.coppice.controller.rest.RestClient.Answer;
import dev.coppice.text.Json;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads the flows that switches really have. The operational store shows them only every three seconds, so this has
 * OpenDaylight ask the switch, and falls back on the store where that operation is missing or forbidden.
 */
final class SwitchTables {
    private static final String MODULE = "opendaylight-direct-statistics";
    private static final Set<Integer> NOT_OFFERED = Set.of(400, 403, 404, 405, 501);

    private final RestClient client;
    private final Consumer<String> warnings;
    private volatile boolean direct = true;

    SwitchTables(RestClient client, Consumer<String> warnings) {
        this.client = client;
        this.warnings = warnings;
    }

    boolean areReadDirectly() {
        return direct;
    }

    /** For a controller that may have been restarted with other features. */
    void reset() {
        direct = true;
    }

    /** The flows of table 0 that fit the filter, and perhaps others. */
    JsonNode flows(Restconf paths, String node, ObjectNode filter) {
        if (direct) {
            ObjectNode body = Json.MAPPER.createObjectNode();
            body.putObject(paths.isDraft() ? "input" : MODULE + ":input")
                    .put(
                            "node",
                            "/opendaylight-inventory:nodes/opendaylight-inventory:node[opendaylight-inventory:id='%s']"
                                    .formatted(node))
                    .put("table_id", 0)
                    .put("store-stats", false)
                    .setAll(filter);
            Answer answer = client.send("POST", paths.operation(MODULE + ":get-flow-statistics"), body);
            if (answer.isSuccess()) {
                return Restconf.field(answer.json(), "output").path("flow-and-statistics-map-list");
            }
            if (!NOT_OFFERED.contains(answer.status())) {
                throw client.unexpected(answer, Restconf.message(answer));
            }
            direct = false;
            warnings.accept("%s answers %d to %s, so each step waits seconds for its operational store"
                    .formatted(client.name(), answer.status(), MODULE));
        }
        Answer answer = client.get(paths.operationalTable(node));
        if (Restconf.isMissing(answer)) {
            throw new DeviceException(client.name() + " has not read its flows yet");
        }
        if (!answer.isSuccess()) {
            throw client.unexpected(answer, Restconf.message(answer));
        }
        return Restconf.field(answer.json(), "table").path(0).path("flow");
    }
}
