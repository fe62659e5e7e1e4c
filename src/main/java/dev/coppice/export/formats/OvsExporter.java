package dev.coppice.export.formats;

import dev.coppice.export.ExportedFile;
import dev.coppice.export.Exporter;
import dev.coppice.export.TreeNumbers;
import dev.coppice.export.rules.DeviceRules;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.export.rules.Vlans;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A bundle for each bridge, which can be loaded again and again. */
public final class OvsExporter implements Exporter {
    /** OpenFlow sets this bit beside the id of a VLAN. */
    private static final int TAG_PRESENT = 0x1000;

    private static final PortNames NAMES = PortNames.interfaces(
            Set.of("in_port", "table", "normal", "flood", "all", "controller", "local", "any", "none", "unset"));
    private static final PortNames PORTS = (node, port) ->
            port.matches("\\d+") ? BundleLines.NUMBERS.spell(node, port) : '"' + NAMES.spell(node, port) + '"';

    @Override
    public String name() {
        return "ovs";
    }

    @Override
    public String description() {
        return "Open vSwitch: a file for ovs-ofctl bundle for each bridge";
    }

    @Override
    public List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers) {
        return DeviceRules.files(
                plans,
                PORTS,
                Vlans.SUPPORTED,
                ".bundle",
                rules -> rules.stream().map(rule -> write(rule, numbers)).collect(Collectors.joining("\n")));
    }

    private static String write(ForwardingRule rule, TreeNumbers numbers) {
        BundleLines lines = BundleLines.of(rule.plan().network());
        int id = rule.number(numbers, BundleLines.HIGHEST_GROUP);
        return "# " + rule.label() + "\n"
                + lines.group("add_or_mod", id, buckets(rule))
                + lines.deleteFlow(rule.channel())
                + lines.addFlow(rule.channel(), rule.in(), rule.inVlan(), id);
    }

    private static List<String> buckets(ForwardingRule rule) {
        // Open vSwitch pops nothing from an untagged packet, so one bucket serves however the source sends.
        return Stream.concat(
                        rule.outs().stream().map(port -> output(rule, port)),
                        rule.taggedDeliveries().stream()
                                .map(copy -> "pop_vlan,push_vlan:0x8100,set_field:%s->vlan_vid,%s"
                                        .formatted(TAG_PRESENT | copy.tag(), output(rule, copy.port()))))
                .toList();
    }

    /** A switch drops a copy for the incoming port, unless that is named as such. */
    private static String output(ForwardingRule rule, String port) {
        return port.equals(rule.in()) ? "in_port" : "output:" + port;
    }
}
