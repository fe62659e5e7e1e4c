package dev.coppice.export.formats;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.export.ExportedFile;
import dev.coppice.export.Exporter;
import dev.coppice.export.TreeNumbers;
import dev.coppice.export.rules.DeviceRules;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.export.rules.PortNames;
import dev.coppice.io.text.Json;
import dev.coppice.plan.Plan;
import java.util.List;

/** For each device, the bodies to post to ONOS's {@code /groups/DEVICE}, one at a time, and then to {@code /flows}. */
public final class OnosExporter implements Exporter {
    private static final PortNames PORTS = PortNames.numbered(0, 0xFFFF_FF00L);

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
        return DeviceRules.files(plans, PORTS, ".json", rules -> {
            ObjectNode device =
                    Json.MAPPER.createObjectNode().put("deviceId", rules.get(0).node());
            for (ForwardingRule rule : rules) {
                int id = rule.number(numbers, Integer.MAX_VALUE);
                writeGroup(rule, id, device.withArrayProperty("groups").addObject());
                writeFlow(rule, id, device.withArrayProperty("flows").addObject());
            }
            return device.toPrettyString() + "\n";
        });
    }

    private static void writeGroup(ForwardingRule rule, int id, ObjectNode group) {
        group.put("type", "ALL").put("appCookie", "0x%08x".formatted(id)).put("groupId", id);
        for (String port : rule.outs()) {
            instruction(group.withArrayProperty("buckets").addObject(), "OUTPUT")
                    .put("port", port);
        }
    }

    private static void writeFlow(ForwardingRule rule, int id, ObjectNode flow) {
        boolean v6 = rule.channel().group().isV6();
        String family = v6 ? "IPV6" : "IPV4";
        String prefix = v6 ? "/128" : "/32";
        flow.put("deviceId", rule.node())
                .put("priority", rule.channel().priority())
                .put("isPermanent", true)
                .put("timeout", 0)
                .put("tableId", 0);
        ArrayNode criteria = flow.putObject("selector").putArray("criteria");
        criteria.addObject().put("type", "IN_PORT").put("port", Long.parseLong(rule.in()));
        criteria.addObject().put("type", "ETH_TYPE").put("ethType", v6 ? "0x86dd" : "0x0800");
        if (rule.channel().source() != null) {
            criteria.addObject()
                    .put("type", family + "_SRC")
                    .put("ip", rule.channel().source() + prefix);
        }
        criteria.addObject()
                .put("type", family + "_DST")
                .put("ip", rule.channel().group() + prefix);
        instruction(flow, "GROUP").put("groupId", id);
    }

    private static ObjectNode instruction(ObjectNode owner, String type) {
        return owner.putObject("treatment").putArray("instructions").addObject().put("type", type);
    }
}
