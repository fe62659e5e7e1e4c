package dev.coppice.export.formats;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.export.ExportedFile;
import dev.coppice.export.Exporter;
import dev.coppice.export.TreeNumbers;
import dev.coppice.export.rules.DeviceRules;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.export.rules.ForwardingRule.Delivery;
import dev.coppice.export.rules.Vlans;
import dev.coppice.plan.Plan;
import dev.coppice.plan.SourceTree;
import dev.coppice.text.Json;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** For each node, its replication segments in the model of RFC 9524. The RFC defines no encoding, so the JSON is our own. */
public final class SrP2mpExporter implements Exporter {
    private static final int LABELS_ABOVE = 100_000;
    private static final int LABEL_COUNT = 900_000;

    @Override
    public String name() {
        return "sr-p2mp";
    }

    @Override
    public String description() {
        return "Segment routing: the replication segments of each node, as JSON";
    }

    @Override
    public List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers) {
        // A label tells the trees apart, so unlike other formats this one lets trees with the same addresses cross.
        SortedMap<String, ObjectNode> nodes = new TreeMap<>();
        for (Plan plan : plans) {
            Set<Map.Entry<String, Delivery>> served = new HashSet<>();
            for (SourceTree tree : plan.trees()) {
                Map<List<String>, String> downstream = new HashMap<>();
                tree.links().forEach(hop -> downstream.put(Arrays.asList(hop.from(), hop.fromPort()), hop.to()));
                DeviceRules.strictly(List.of(alone(plan, tree)), (node, port) -> port, Vlans.SUPPORTED)
                        .forEach((node, rules) -> {
                            ObjectNode file = nodes.computeIfAbsent(
                                    node, id -> Json.MAPPER.createObjectNode().put("nodeId", id));
                            write(
                                    rules.get(0),
                                    downstream,
                                    served,
                                    numbers,
                                    file.withArrayProperty("segments").addObject());
                        });
            }
        }
        return nodes.entrySet().stream()
                .map(node ->
                        ExportedFile.of(node.getKey(), ".json", node.getValue().toPrettyString() + "\n"))
                .toList();
    }

    private static Plan alone(Plan plan, SourceTree tree) {
        return new Plan(
                plan.network(),
                plan.group(),
                plan.version(),
                null,
                plan.status(),
                0,
                null,
                plan.address(),
                List.of(tree),
                List.of(),
                List.of(),
                plan.cause());
    }

    private static void write(
            ForwardingRule rule,
            Map<List<String>, String> downstream,
            Set<Map.Entry<String, Delivery>> served,
            TreeNumbers numbers,
            ObjectNode segment) {
        int label = LABELS_ABOVE + rule.number(numbers, LABEL_COUNT);
        segment.put("root", rule.tree().source())
                .put("treeId", rule.number(numbers, Integer.MAX_VALUE))
                .put("instanceId", 1)
                .put("replicationSid", label)
                .put("role", role(rule))
                .put("group", rule.plan().group())
                .put("version", rule.plan().version())
                .put("sourceAddress", Objects.toString(rule.channel().source(), "*"))
                .put("groupAddress", rule.channel().group().text())
                .put("incomingInterface", rule.in());
        if (rule.inVlan() != null) {
            segment.put("incomingVlan", rule.inVlan());
        }
        ArrayNode branches = segment.putArray("branches");
        for (String port : rule.branches()) {
            branches.addObject()
                    .put("downstreamNode", downstream.get(List.of(rule.node(), port)))
                    .put("interface", port)
                    .put("downstreamSid", label);
        }
        ArrayNode deliveries = segment.putArray("deliveryInterfaces");
        for (Delivery copy : rule.deliveries()) {
            if (!served.add(Map.entry(rule.node(), copy)) && !isInsistedOn(rule, copy)) {
                continue;
            }
            if (copy.vlan() == null) {
                deliveries.add(copy.port());
            } else {
                segment.withArrayProperty("taggedDeliveries")
                        .addObject()
                        .put("interface", copy.port())
                        .put("vlan", copy.tag());
            }
        }
    }

    private static String role(ForwardingRule rule) {
        if (rule.node().equals(rule.tree().source())) {
            return "root";
        }
        if (rule.deliveries().isEmpty()) {
            return "transit";
        }
        return rule.branches().isEmpty() ? "leaf" : "bud";
    }

    private static boolean isInsistedOn(ForwardingRule rule, Delivery copy) {
        return rule.tree().members().stream()
                .anyMatch(member -> member.sourceAddress() != null
                        && member.node().equals(rule.node())
                        && copy.equals(new Delivery(String.valueOf(member.port()), member.vlan())));
    }
}
