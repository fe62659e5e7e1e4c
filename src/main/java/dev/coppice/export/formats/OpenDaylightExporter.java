package dev.coppice.export.formats;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.export.ExportedFile;
import dev.coppice.export.Exporter;
import dev.coppice.export.TreeNumbers;
import dev.coppice.export.rules.Arrival;
import dev.coppice.export.rules.Cookies;
import dev.coppice.export.rules.DeviceRules;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.export.rules.ForwardingRule.Delivery;
import dev.coppice.export.rules.OpenDaylightJson;
import dev.coppice.export.rules.Vlans;
import dev.coppice.plan.Plan;
import dev.coppice.text.Json;
import java.util.List;

/** For each device, its flows: the path of each below RESTCONF's {@code data}, and the body to put there. */
public final class OpenDaylightExporter implements Exporter {
    @Override
    public String name() {
        return "opendaylight";
    }

    @Override
    public String description() {
        return "OpenDaylight: RESTCONF paths and bodies of flows for each device";
    }

    @Override
    public List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers) {
        return DeviceRules.files(plans, OpenDaylightJson.PORTS, Vlans.SUPPORTED, ".json", rules -> {
            String node = OpenDaylightJson.nodeId(rules.get(0).node());
            ObjectNode device = Json.MAPPER.createObjectNode().put("node", node);
            for (ForwardingRule rule : rules) {
                for (Arrival arrival : Arrival.of(rule)) {
                    ObjectNode flow = flow(rule, arrival);
                    device.withArrayProperty("flows")
                            .addObject()
                            .put(
                                    "path",
                                    OpenDaylightJson.tablePath(node) + "/flow="
                                            + flow.path("id").asText())
                            .set("body", OpenDaylightJson.body(flow));
                }
            }
            return device.toPrettyString() + "\n";
        });
    }

    private static ObjectNode flow(ForwardingRule rule, Arrival arrival) {
        long cookie = Cookies.of(rule.plan().network()).of(rule.channel());
        // The id leaves the port out, so that a later export replaces a flow whose parent has changed.
        String id =
                OpenDaylightJson.flowId(cookie, rule.channel(), "0", 0) + (arrival == Arrival.TAGGED ? "-tagged" : "");
        ObjectNode flow = OpenDaylightJson.flow(id, cookie, rule.channel().priority());
        flow.set("match", OpenDaylightJson.match(rule.channel(), rule.in(), null));
        OpenDaylightJson.takeOnly(flow, rule, arrival);
        rule.outs().forEach(port -> OpenDaylightJson.addOutput(flow, output(rule, port)));
        if (arrival != Arrival.TAGGED && !rule.taggedDeliveries().isEmpty()) {
            OpenDaylightJson.addTag(flow);
        }
        for (Delivery copy : rule.taggedDeliveries()) {
            OpenDaylightJson.addVlan(flow, copy.tag());
            OpenDaylightJson.addOutput(flow, output(rule, copy.port()));
        }
        return flow;
    }

    private static String output(ForwardingRule rule, String port) {
        return port.equals(rule.in()) ? "INPORT" : port;
    }
}
