package dev.coppice.export.formats;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.export.ExportedFile;
import dev.coppice.export.Exporter;
import dev.coppice.export.TreeNumbers;
import dev.coppice.export.rules.Arrival;
import dev.coppice.export.rules.DeviceRules;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.export.rules.ForwardingRule.Delivery;
import dev.coppice.export.rules.OnosJson;
import dev.coppice.export.rules.Vlans;
import dev.coppice.plan.Plan;
import dev.coppice.text.Json;
import java.util.List;

/** For each device, the bodies to post to ONOS's {@code /groups/DEVICE}, one at a time, and then to {@code /flows}. */
public final class OnosExporter implements Exporter {
    @Override
    public String name() {
        return "onos";
    }

    @Override
    public String description() {
        return "ONOS: REST payloads of groups and flows for each device";
    }

    @Override
    public List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers) {
        return DeviceRules.files(plans, OnosJson.PORTS, Vlans.SUPPORTED, ".json", rules -> {
            ObjectNode device =
                    Json.MAPPER.createObjectNode().put("deviceId", rules.get(0).node());
            for (ForwardingRule rule : rules) {
                int id = rule.number(numbers, Integer.MAX_VALUE);
                ArrayNode groups = device.withArrayProperty("groups");
                if (!rule.outs().isEmpty()) {
                    writeGroup(rule, id, groups.addObject());
                }
                Arrival.of(rule)
                        .forEach(arrival -> device.withArrayProperty("flows").add(flow(rule, arrival, id)));
            }
            return device.toPrettyString() + "\n";
        });
    }

    /** The tagged copies are the flow's own, since what they need depends on how the packet came. */
    private static ObjectNode flow(ForwardingRule rule, Arrival arrival, int group) {
        ObjectNode flow = OnosJson.flow(rule.node(), rule.channel(), rule.in(), null);
        OnosJson.takeOnly(flow, rule, arrival);
        if (!rule.outs().isEmpty()) {
            OnosJson.addInstruction(flow, "GROUP").put("groupId", group);
        }
        if (arrival != Arrival.TAGGED && !rule.taggedDeliveries().isEmpty()) {
            OnosJson.addTagging(flow, "VLAN_PUSH");
        }
        for (Delivery copy : rule.taggedDeliveries()) {
            OnosJson.addTagging(flow, "VLAN_ID").put("vlanId", copy.tag());
            OnosJson.addInstruction(flow, "OUTPUT").put("port", output(rule, copy.port()));
        }
        return flow;
    }

    private static String output(ForwardingRule rule, String port) {
        return port.equals(rule.in()) ? "IN_PORT" : port;
    }

    private static void writeGroup(ForwardingRule rule, int id, ObjectNode group) {
        group.put("type", "ALL").put("appCookie", "0x%08x".formatted(id)).put("groupId", id);
        for (String port : rule.outs()) {
            OnosJson.addInstruction(group.withArrayProperty("buckets").addObject(), "OUTPUT")
                    .put("port", output(rule, port));
        }
    }
}
