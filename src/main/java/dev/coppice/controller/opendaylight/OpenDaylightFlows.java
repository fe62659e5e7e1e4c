package dev.coppice.controller.opendaylight;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.flow.MacRewrite;
import dev.coppice.controller.rest.FlowFields;
import dev.coppice.export.rules.Cookies;
import dev.coppice.export.rules.OpenDaylightJson;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The flows of one network's versioned trees in OpenDaylight's JSON, and back. */
record OpenDaylightFlows(Cookies cookies) {
    private static final int LLDP = 0x88CC;
    private static final int LLDP_PRIORITY = 40_961;

    String id(ForwardingEntry flow) {
        return OpenDaylightJson.flowId(
                cookies.versioned(), flow.channel(), flow.inPort(), flow.key().label());
    }

    ObjectNode write(ForwardingEntry flow) {
        MacRewrite rewrite = MacRewrite.of(flow);
        ObjectNode json = OpenDaylightJson.flow(
                id(flow), cookies.versioned(), flow.channel().priority());
        json.set("match", match(flow));
        rewrite.outputsBefore().forEach(port -> OpenDaylightJson.addOutput(json, port));
        if (rewrite.rewritten() != null) {
            OpenDaylightJson.addRewrite(json, rewrite.rewritten());
        }
        rewrite.outputsAfter().forEach(port -> OpenDaylightJson.addOutput(json, port));
        return json;
    }

    static ObjectNode match(ForwardingEntry flow) {
        return OpenDaylightJson.match(
                flow.channel(), flow.inPort(), MacRewrite.of(flow).matched());
    }

    /** OpenDaylight sends probes, but leaves it to an application to make switches hand them back. */
    ObjectNode probesToController() {
        ObjectNode json =
                OpenDaylightJson.flow("coppice-%x-lldp".formatted(cookies.punt()), cookies.punt(), LLDP_PRIORITY);
        json.set("match", OpenDaylightJson.matchType(LLDP));
        OpenDaylightJson.addOutput(json, "CONTROLLER").put("max-length", 0xFFFF);
        return json;
    }

    boolean isOwn(JsonNode flow) {
        return flow.path("cookie").asText().equals(Long.toUnsignedString(cookies.versioned()));
    }

    Set<ForwardingEntry> readOwn(String device, JsonNode list) {
        return list.valueStream()
                .filter(this::isOwn)
                .flatMap(flow -> read(device, flow).stream())
                .collect(Collectors.toSet());
    }

    /** Empty for a flow whose match or priority is none that Coppice writes. */
    static Optional<ForwardingEntry> read(String device, JsonNode flow) {
        FlowFields fields = new FlowFields();
        for (JsonNode instruction : flow.path("instructions").path("instruction")) {
            if (!instruction.has("apply-actions")) {
                fields.other();
            }
            // YANG's lists come in any order.
            instruction
                    .path("apply-actions")
                    .path("action")
                    .valueStream()
                    .sorted(Comparator.comparingInt(
                            action -> action.path("order").asInt()))
                    .forEach(action -> readAction(action, fields));
        }
        JsonNode match = flow.path("match");
        String family = match.has("ipv6-destination") ? "ipv6" : "ipv4";
        return fields.toFlow(
                        device,
                        portNumber(match.path("in-port")),
                        match.at("/ethernet-match/ethernet-destination/address").asText(),
                        match.path(family + "-source").asText(),
                        match.path(family + "-destination").asText())
                .filter(found ->
                        flow.path("priority").asInt() == found.channel().priority());
    }

    /** From "2" or "openflow:1:2". */
    static String portNumber(JsonNode port) {
        return port.asText().substring(port.asText().lastIndexOf(':') + 1);
    }

    private static void readAction(JsonNode action, FlowFields fields) {
        if (action.has("output-action")) {
            fields.output(portNumber(action.at("/output-action/output-node-connector")));
        } else if (action.has("set-dl-dst-action")) {
            fields.rewrite(action.at("/set-dl-dst-action/address").asText());
        } else if (action.has("set-field")) {
            fields.rewrite(action.at("/set-field/ethernet-match/ethernet-destination/address")
                    .asText());
        } else {
            fields.other();
        }
    }
}
