package dev.coppice.export.rules;

import static dev.coppice.io.text.Wording.quote;

import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns one plan into rules. A device takes a channel on one port only, which is what keeps loops and duplicates out while
 * a tree changes. So where two sources share an address and their trees meet, the first tree feeds the branches of both.
 */
public final class Rules {
    private record Site(String node, Channel channel) {}

    private record Outlet(String node, String port) {}

    private final Plan plan;
    private final PortNames ports;
    private final Consumer<String> faults;
    private final Map<Site, Rule> rules = new LinkedHashMap<>();
    private final Set<Outlet> served = new HashSet<>();

    private Rules(Plan plan, PortNames ports, Consumer<String> faults) {
        this.plan = plan;
        this.ports = ports;
        this.faults = fault -> faults.accept("group " + quote(plan.group()) + ": " + fault);
    }

    /** The rules, parents before children. What lacks an address or a port is reported and left out. */
    public static List<Rule> of(Plan plan, PortNames ports, Consumer<String> faults) {
        Rules builder = new Rules(plan, ports, faults);
        Address group = plan.trees().isEmpty() ? null : builder.address(plan.address(), true, "the group");
        for (int i = 0; group != null && i < plan.trees().size(); i++) {
            builder.addTree(plan.trees().get(i), group);
        }
        return builder.rules.values().stream()
                .filter(rule -> !rule.outs().isEmpty())
                .toList();
    }

    private void addTree(SourceTree tree, Address group) {
        String owner = "the source at " + quote(tree.source());
        Address source = address(tree.address(), false, owner);
        if (source == null) {
            return;
        }
        if (source.isV6() != group.isV6()) {
            faults.accept(owner + " has the address " + source + ", which is not of the same IP version as " + group);
            return;
        }
        Channel channel = new Channel(source, group);
        enter(tree, new Site(tree.source(), channel), port(tree.source(), tree.port(), owner));
        for (Hop hop : tree.links()) {
            String out = port(hop.from(), hop.fromPort(), "link " + quote(hop.link()) + " at " + quote(hop.from()));
            String in = port(hop.to(), hop.toPort(), "link " + quote(hop.link()) + " at " + quote(hop.to()));
            Rule parent = rules.get(new Site(hop.from(), channel));
            if (parent != null && out != null && enter(tree, new Site(hop.to(), channel), in) && isNew(parent, out)) {
                parent.branches().add(out);
            }
        }
        for (Served member : tree.members()) {
            String out = port(
                    member.node(), member.port(), "member " + quote(member.member()) + " at " + quote(member.node()));
            Rule rule = rules.get(new Site(member.node(), channel));
            // Members on one port may belong to different trees, and still get one copy.
            if (rule != null && out != null && served.add(new Outlet(member.node(), out)) && isNew(rule, out)) {
                rule.deliveries().add(out);
            }
        }
    }

    /** Returns whether the channel now enters a device that it had not reached. */
    private boolean enter(SourceTree tree, Site site, @Nullable String in) {
        return in != null
                && rules.putIfAbsent(
                                site,
                                new Rule(
                                        plan,
                                        tree,
                                        site.node(),
                                        site.channel(),
                                        in,
                                        new ArrayList<>(),
                                        new ArrayList<>()))
                        == null;
    }

    private static boolean isNew(Rule rule, String out) {
        return !out.equals(rule.in()) && !rule.branches().contains(out);
    }

    private @Nullable Address address(@Nullable String text, boolean multicast, String owner) {
        Address address = text == null
                ? null
                : Address.parse(text)
                        .filter(parsed -> parsed.isMulticast() == multicast)
                        .orElse(null);
        if (address == null) {
            faults.accept(
                    text == null
                            ? owner + " has no address"
                            : owner + " has the address " + quote(text) + ", which is not a "
                                    + (multicast ? "multicast" : "unicast") + " IP address");
        }
        return address;
    }

    private @Nullable String port(String node, @Nullable String port, String owner) {
        if (port == null) {
            faults.accept(owner + " has no port");
            return null;
        }
        try {
            return ports.spell(node, port);
        } catch (IllegalArgumentException e) {
            faults.accept(owner + " has the port " + quote(port) + ", which " + e.getMessage());
            return null;
        }
    }
}
