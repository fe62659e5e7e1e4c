package dev.coppice.controller.ovs;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.text.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The bridges and their ports, from OVSDB. OpenFlow would cut each name to 15 bytes, and so mistake one port for another. */
final class BridgeInventory {
    private BridgeInventory() {}

    /** For each bridge, the number of each port by its name. */
    static Map<String, Map<String, String>> read() {
        String answer = OvsCommands.vsctl(
                "--format=json",
                "--",
                "--columns=name,ports",
                "list",
                "Bridge",
                "--",
                "--columns=_uuid,interfaces",
                "list",
                "Port",
                "--",
                "--columns=_uuid,name,ofport",
                "list",
                "Interface");
        List<JsonNode> tables;
        try {
            tables = Json.MAPPER
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(answer)
                    .readAll();
        } catch (IOException e) {
            throw new DeviceException("ovs-vsctl does not answer in JSON");
        }
        Map<String, JsonNode> rows = new HashMap<>();
        tables.stream()
                .skip(1)
                .forEach(table -> table.path("data")
                        .forEach(row -> rows.put(row.at("/0/1").asText(), row)));
        Map<String, Map<String, String>> bridges = new HashMap<>();
        for (JsonNode bridge : tables.get(0).path("data")) {
            Map<String, String> numbers = new HashMap<>();
            referenced(bridge.path(1), rows)
                    .flatMap(port -> referenced(port.path(1), rows))
                    .filter(iface -> iface.path(2).asInt() > 0)
                    .forEach(iface ->
                            numbers.put(iface.path(1).asText(), iface.path(2).asText()));
            bridges.put(bridge.path(0).asText(), numbers);
        }
        return bridges;
    }

    /** OVSDB writes one reference as ["uuid", ID], and any other number of them as ["set", [...]]. */
    private static Stream<JsonNode> referenced(JsonNode column, Map<String, JsonNode> rows) {
        Stream<JsonNode> references =
                column.path(0).asText().equals("set") ? column.path(1).valueStream() : Stream.of(column);
        return references.map(reference -> rows.get(reference.path(1).asText())).filter(Objects::nonNull);
    }
}
