package dev.coppice.export.formats;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.export.ExportedFile;
import dev.coppice.export.Exporter;
import dev.coppice.export.TreeNumbers;
import dev.coppice.export.rules.DeviceRules;
import dev.coppice.export.rules.ForwardingRule;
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
        return DeviceRules.files(plans, OnosJson.PORTS, Vlans.REFUSED, ".json", rules -> {
            ObjectNode device =
                    Json.MAPPER.createObjectNode().put("deviceId", rules.get(0).node());
            for (ForwardingRule rule : rules) {
                int id = rule.number(numbers, Integer.MAX_VALUE);
                writeGroup(rule, id, device.withArrayProperty("groups").addObject());
                ObjectNode flow = OnosJson.flow(rule.node(), rule.channel(), rule.in(), null);
                OnosJson.addInstruction(flow, "GROUP").put("groupId", id);
                device.withArrayProperty("flows").add(flow);
            }
            return device.toPrettyString() + "\n";
        });
    }

    private static void writeGroup(ForwardingRule rule, int id, ObjectNode group) {
        group.put("type", "ALL").put("appCookie", "0x%08x".formatted(id)).put("groupId", id);
        for (String port : rule.outs()) {
            OnosJson.addInstruction(group.withArrayProperty("buckets").addObject(), "OUTPUT")
                    .put("port", port);
        }
    }
}
