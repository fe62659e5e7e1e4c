package dev.coppice.export.formats;

import dev.coppice.export.ExportedFile;
import dev.coppice.export.Exporter;
import dev.coppice.export.TreeNumbers;
import dev.coppice.export.rules.DeviceRules;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.export.rules.Vlans;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import dev.coppice.text.Wording;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** An {@code smcroute.conf} for each Linux router. */
public final class SmcrouteExporter implements Exporter {
    private static final PortNames PORTS = PortNames.interfaces(Set.of(
            "phyint",
            "mroute",
            "mgroup",
            "include",
            "from",
            "source",
            "group",
            "to",
            "enable",
            "disable",
            "mrdisc",
            "ttl-threshold"));

    /** The kernel's MAXVIFS. */
    private static final int MOST_INTERFACES = 32;

    @Override
    public String name() {
        return "smcroute";
    }

    @Override
    public String description() {
        return "SMCRoute: static multicast routes for each Linux router";
    }

    @Override
    public List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers) {
        return DeviceRules.files(plans, PORTS, Vlans.REFUSED, ".conf", SmcrouteExporter::write);
    }

    private static String write(List<ForwardingRule> rules) {
        SortedSet<String> interfaces = new TreeSet<>(PortNames.ORDER);
        StringBuilder routes = new StringBuilder();
        for (ForwardingRule rule : rules) {
            interfaces.add(rule.in());
            interfaces.addAll(rule.outs());
            routes.append("\n# " + rule.label() + "\n")
                    .append("mroute from %s%s group %s to %s\n"
                            .formatted(
                                    rule.in(),
                                    rule.channel().source() == null
                                            ? ""
                                            : " source " + rule.channel().source(),
                                    rule.channel().group(),
                                    String.join(" ", rule.outs())));
        }
        if (interfaces.size() > MOST_INTERFACES) {
            throw new IllegalArgumentException("%s needs %d interfaces, and Linux routes multicast between at most %d"
                    .formatted(Wording.quote(rules.get(0).node()), interfaces.size(), MOST_INTERFACES));
        }
        return interfaces.stream().map(name -> "phyint " + name + " enable\n").collect(Collectors.joining()) + routes;
    }
}
