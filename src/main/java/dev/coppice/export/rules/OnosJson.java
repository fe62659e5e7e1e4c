package dev.coppice.export.rules;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.net.Channel;
import dev.coppice.net.MacAddresses;
import dev.coppice.net.PortNames;
import dev.coppice.text.Json;
import org.jspecify.annotations.Nullable;

/** Flows as ONOS's REST interface takes them, for the export and for the live target. */
public final class OnosJson {
    public static final PortNames PORTS = PortNames.numbered(0, 0xFFFF_FF00L);

    // ONOS's own ids for an untagged packet, and for one with any tag.
    private static final Integer NO_VLAN = -1;
    private static final Integer ANY_VLAN = 4096;

    private OnosJson() {}

    /** A flow in table 0 with no treatment yet. */
    public static ObjectNode flow(String device, Channel channel, String inPort, @Nullable Long destinationMac) {
        boolean v6 = channel.group().isV6();
        ObjectNode flow = Json.MAPPER
                .createObjectNode()
                .put("deviceId", device)
                .put("priority", channel.priority())
                .put("isPermanent", true)
                .put("timeout", 0)
                .put("tableId", 0);
        ArrayNode criteria = flow.putObject("selector").putArray("criteria");
        criteria.addObject().put("type", "IN_PORT").put("port", Long.parseLong(inPort));
        if (destinationMac != null) {
            criteria.addObject().put("type", "ETH_DST").put("mac", MacAddresses.format(destinationMac));
        }
        criteria.addObject().put("type", "ETH_TYPE").put("ethType", v6 ? "0x86dd" : "0x0800");
        if (channel.source() != null) {
            criteria.addObject()
                    .put("type", v6 ? "IPV6_SRC" : "IPV4_SRC")
                    .put("ip", channel.source().asPrefix());
        }
        criteria.addObject()
                .put("type", v6 ? "IPV6_DST" : "IPV4_DST")
                .put("ip", channel.group().asPrefix());
        return flow;
    }

    /** Narrows a flow to the packets of a rule that arrive in one way, and takes the source's tag off. */
    public static void takeOnly(ObjectNode flow, ForwardingRule rule, Arrival arrival) {
        Integer id = switch (arrival) {
            case ANY -> null;
            case UNTAGGED -> NO_VLAN;
            case TAGGED -> ANY_VLAN;
            case IN_VLAN -> rule.inVlan();
        };
        if (id != null) {
            flow.withObjectProperty("selector")
                    .withArrayProperty("criteria")
                    .addObject()
                    .put("type", "VLAN_VID")
                    .put("vlanId", id);
        }
        if (arrival == Arrival.IN_VLAN) {
            addTagging(flow, "VLAN_POP");
        }
    }

    public static ObjectNode addTagging(ObjectNode owner, String subtype) {
        return addInstruction(owner, "L2MODIFICATION").put("subtype", subtype);
    }

    /** Appends to the treatment of a flow or a bucket. */
    public static ObjectNode addInstruction(ObjectNode owner, String type) {
        return owner.withObjectProperty("treatment")
                .withArrayProperty("instructions")
                .addObject()
                .put("type", type);
    }
}
