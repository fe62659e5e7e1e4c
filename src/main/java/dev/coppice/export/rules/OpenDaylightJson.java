package dev.coppice.export.rules;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.net.Channel;
import dev.coppice.net.MacAddresses;
import dev.coppice.net.PortNames;
import dev.coppice.text.Json;
import java.math.BigInteger;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Flows in the model of OpenDaylight's OpenFlow plugin, for the export and for the live target. */
public final class OpenDaylightJson {
    public static final PortNames PORTS = PortNames.numbered(1, 0xFFFF_FF00L);

    private OpenDaylightJson() {}

    /** OpenDaylight says {@code openflow:10} for {@code of:000000000000000a}. Any other id stays as it is. */
    public static String nodeId(String device) {
        return device.matches("of:\\p{XDigit}{16}") ? "openflow:" + new BigInteger(device.substring(3), 16) : device;
    }

    /** The same for the same match, and fit for a URL as it is. */
    public static String flowId(long cookie, Channel channel, String inPort, int label) {
        return "coppice-%x-%s-%s-%s-%x"
                .formatted(cookie, Objects.toString(channel.source(), "any"), channel.group(), inPort, label)
                .replace(':', '_');
    }

    /** A flow in table 0 that matches everything and drops it. */
    public static ObjectNode flow(String id, long cookie, int priority) {
        return Json.MAPPER
                .createObjectNode()
                .put("id", id)
                .put("table_id", 0)
                .put("priority", priority)
                // RFC 7951 writes 64-bit numbers as strings.
                .put("cookie", Long.toUnsignedString(cookie))
                .put("idle-timeout", 0)
                .put("hard-timeout", 0);
    }

    public static ObjectNode match(Channel channel, String inPort, @Nullable Long destinationMac) {
        boolean v6 = channel.group().isV6();
        ObjectNode match = matchType(v6 ? 0x86DD : 0x0800).put("in-port", inPort);
        if (destinationMac != null) {
            putDestination(match, destinationMac);
        }
        if (channel.source() != null) {
            match.put(v6 ? "ipv6-source" : "ipv4-source", channel.source().asPrefix());
        }
        return match.put(
                v6 ? "ipv6-destination" : "ipv4-destination", channel.group().asPrefix());
    }

    public static ObjectNode matchType(int etherType) {
        ObjectNode match = Json.MAPPER.createObjectNode();
        match.putObject("ethernet-match").putObject("ethernet-type").put("type", etherType);
        return match;
    }

    public static ObjectNode addOutput(ObjectNode flow, String port) {
        return addAction(flow, "output-action").put("output-node-connector", port);
    }

    public static void addRewrite(ObjectNode flow, long destinationMac) {
        putDestination(addAction(flow, "set-field"), destinationMac);
    }

    /** Narrows a flow to the packets of a rule that arrive in one way, and takes the source's tag off. */
    public static void takeOnly(ObjectNode flow, ForwardingRule rule, Arrival arrival) {
        if (arrival != Arrival.ANY) {
            // The id 0 on a tag that is present stands for any.
            putVlan(
                    flow.withObjectProperty("match"),
                    arrival != Arrival.UNTAGGED,
                    Objects.requireNonNullElse(rule.inVlan(), 0));
        }
        if (arrival == Arrival.IN_VLAN) {
            addAction(flow, "pop-vlan-action");
        }
    }

    public static void addTag(ObjectNode flow) {
        addAction(flow, "push-vlan-action").put("ethernet-type", 0x8100);
    }

    public static void addVlan(ObjectNode flow, int id) {
        putVlan(addAction(flow, "set-field"), true, id);
    }

    /** What a PUT of the flow takes. */
    public static ObjectNode body(ObjectNode flow) {
        ObjectNode body = Json.MAPPER.createObjectNode();
        body.putArray("flow-node-inventory:flow").add(flow);
        return body;
    }

    /** Table 0 of a node, below RFC 8040's {@code data}. */
    public static String tablePath(String nodeId) {
        return "opendaylight-inventory:nodes/node=%s/flow-node-inventory:table=0"
                .formatted(URLEncoder.encode(nodeId, StandardCharsets.UTF_8).replace("+", "%20"));
    }

    private static void putVlan(ObjectNode fields, boolean present, int id) {
        fields.putObject("vlan-match")
                .putObject("vlan-id")
                .put("vlan-id-present", present)
                .put("vlan-id", id);
    }

    private static void putDestination(ObjectNode fields, long mac) {
        fields.withObjectProperty("ethernet-match")
                .putObject("ethernet-destination")
                .put("address", MacAddresses.format(mac));
    }

    private static ObjectNode addAction(ObjectNode flow, String kind) {
        ArrayNode instructions = flow.withObjectProperty("instructions").withArrayProperty("instruction");
        JsonNode apply = instructions.isEmpty() ? instructions.addObject().put("order", 0) : instructions.get(0);
        ArrayNode actions = apply.withObjectProperty("apply-actions").withArrayProperty("action");
        int order = actions.size();
        return actions.addObject().put("order", order).putObject(kind);
    }
}
