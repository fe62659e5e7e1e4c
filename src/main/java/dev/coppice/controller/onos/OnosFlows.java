package dev.coppice.controller.onos;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.flow.MacRewrite;
import dev.coppice.controller.rest.FlowFields;
import dev.coppice.export.rules.OnosJson;
import dev.coppice.net.MacAddresses;
import dev.coppice.text.Json;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The flows of versioned trees in ONOS's JSON, and back. They use no groups: ONOS cannot replace a group's buckets in one
 * step, and answers a second POST of one with success while it changes nothing.
 */
final class OnosFlows {
    /** A named port is written "[eth1](3)". */
    private static final Pattern PORT = Pattern.compile("(\\d{1,10})|\\[.*]\\((\\d{1,10})\\)");

    private OnosFlows() {}

    static ObjectNode write(ForwardingEntry flow, String application) {
        MacRewrite rewrite = MacRewrite.of(flow);
        ObjectNode json = OnosJson.flow(flow.device(), flow.channel(), flow.inPort(), rewrite.matched())
                .put("appId", application);
        json.putObject("treatment").putArray("instructions");
        rewrite.outputsBefore()
                .forEach(port -> OnosJson.addInstruction(json, "OUTPUT").put("port", port));
        if (rewrite.rewritten() != null) {
            OnosJson.addInstruction(json, "L2MODIFICATION")
                    .put("subtype", "ETH_DST")
                    .put("mac", MacAddresses.format(rewrite.rewritten()));
        }
        rewrite.outputsAfter()
                .forEach(port -> OnosJson.addInstruction(json, "OUTPUT").put("port", port));
        return json;
    }

    /** Empty for a flow whose table, match or priority is none that Coppice writes. */
    static Optional<ForwardingEntry> read(String device, JsonNode flow) {
        FlowFields fields = new FlowFields();
        for (JsonNode instruction : flow.at("/treatment/instructions")) {
            switch (instruction.path("subtype").asText(instruction.path("type").asText())) {
                case "OUTPUT" -> portNumber(instruction.path("port")).ifPresentOrElse(fields::output, fields::other);
                case "ETH_DST" -> fields.rewrite(instruction.path("mac").asText());
                case "NOACTION" -> {}
                default -> fields.other();
            }
        }
        ObjectNode match = Json.MAPPER.createObjectNode();
        flow.at("/selector/criteria")
                .forEach(criterion ->
                        match.set(criterion.path("type").asText().replaceFirst("IPV[46]", "IP"), criterion));
        return fields.toFlow(
                        device,
                        portNumber(match.at("/IN_PORT/port")).orElse(""),
                        match.at("/ETH_DST/mac").asText(),
                        match.at("/IP_SRC/ip").asText(),
                        match.at("/IP_DST/ip").asText())
                .filter(found ->
                        flow.path("priority").asInt() == found.channel().priority()
                                && flow.path("tableId").asInt() == 0);
    }

    /** Empty for a port that has only a name, such as LOCAL. */
    static Optional<String> portNumber(JsonNode port) {
        Matcher number = PORT.matcher(port.asText());
        return number.matches()
                ? Optional.of(Objects.requireNonNullElse(number.group(1), number.group(2)))
                : Optional.empty();
    }
}
