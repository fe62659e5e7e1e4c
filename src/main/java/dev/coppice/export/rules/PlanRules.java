package dev.coppice.export.rules;

import static dev.coppice.text.Wording.quote;

import dev.coppice.event.Attachment;
import dev.coppice.export.rules.ForwardingRule.Delivery;
import dev.coppice.export.rules.ForwardingRule.Upstream;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns one plan into rules. A device takes a channel on one port only, which is what keeps loops and duplicates out while
 * a tree changes. So where two sources share an address and their trees meet, the first tree feeds the branches of both.
 */
public final class PlanRules {
    private record Site(String node, Channel channel) {}

    private record Outlet(String node, Delivery copy) {}

    private final Plan plan;
    private final PortNames ports;
    private final Vlans vlans;
    private final Consumer<String> faults;
    private final Map<Site, ForwardingRule> rules = new LinkedHashMap<>();
    private final Map<Outlet, Served> served = new HashMap<>();
    private final Set<Attachment> insistedOn;
    private final Set<Map.Entry<Site, Delivery>> insisted = new HashSet<>();

    private PlanRules(Plan plan, PortNames ports, Vlans vlans, Consumer<String> faults) {
        this.plan = plan;
        this.ports = ports;
        this.vlans = vlans;
        this.faults = faults;
        insistedOn = plan.trees().stream()
                .flatMap(tree -> tree.members().stream())
                .filter(member -> member.sourceAddress() != null)
                .map(member -> new Attachment(member.node(), member.port(), member.vlan()))
                .collect(Collectors.toSet());
    }

    /** The rules, parents before children. What lacks an address or a port is reported and left out. */
    public static List<ForwardingRule> of(Plan plan, PortNames ports, Vlans vlans, Consumer<String> faults) {
        PlanRules builder = new PlanRules(plan, ports, vlans, faults);
        builder.groupAddress().ifPresent(group -> plan.trees().forEach(tree -> builder.addTree(tree, group)));
        builder.rules.values().forEach(builder::refuseTagsOnBranches);
        return builder.rules.values().stream()
                .filter(rule -> !rule.branches().isEmpty() || !rule.deliveries().isEmpty())
                .toList();
    }

    /** Each tree's rules apart, root first, for devices on which a label tells trees with the same addresses apart. */
    public static List<List<ForwardingRule>> byTree(Plan plan, PortNames ports, Vlans vlans, Consumer<String> faults) {
        PlanRules builder = new PlanRules(plan, ports, vlans, faults);
        List<List<ForwardingRule>> trees = new ArrayList<>();
        builder.groupAddress().ifPresent(group -> {
            for (SourceTree tree : plan.trees()) {
                builder.addTree(tree, group);
                if (!builder.rules.isEmpty()) {
                    trees.add(List.copyOf(builder.rules.values()));
                }
                builder.rules.clear();
            }
        });
        return trees;
    }

    private Optional<IpAddress> groupAddress() {
        return Optional.ofNullable(plan.trees().isEmpty() ? null : address(plan.address(), true, "the group"));
    }

    private void addTree(SourceTree tree, IpAddress group) {
        String owner = "the source at " + quote(tree.source());
        IpAddress source = tree.address() == null ? null : address(tree.address(), false, owner);
        if (source == null && tree.address() != null) {
            return;
        }
        if (source != null && source.isV6() != group.isV6()) {
            faults.accept(owner + " has the address " + source + ", which is not of the same IP version as " + group);
            return;
        }
        if (!canTag(tree.vlan(), () -> owner)) {
            return;
        }
        Channel channel = new Channel(source, group);
        enter(tree, new Site(tree.source(), channel), port(tree.source(), tree.port(), () -> owner), null);
        for (Hop hop : tree.links()) {
            String out =
                    port(hop.from(), hop.fromPort(), () -> "link " + quote(hop.link()) + " at " + quote(hop.from()));
            String in = port(hop.to(), hop.toPort(), () -> "link " + quote(hop.link()) + " at " + quote(hop.to()));
            ForwardingRule parent = rules.get(new Site(hop.from(), channel));
            if (parent != null
                    && out != null
                    && enter(tree, new Site(hop.to(), channel), in, new Upstream(hop.from(), out))
                    && isNew(parent, out)) {
                parent.branches().add(out);
            }
        }
        for (Served member : tree.members()) {
            String out = port(member.node(), member.port(), () -> name(member));
            ForwardingRule rule = rules.get(new Site(member.node(), channel));
            if (canTag(member.vlan(), () -> name(member)) && rule != null && out != null) {
                Delivery copy = new Delivery(out, member.vlan());
                // Members on one port may belong to different trees, and share one copy unless they insist on their
                // sources.
                boolean isFirst = served.putIfAbsent(new Outlet(member.node(), copy), member) == null;
                boolean needsOne = member.sourceAddress() == null
                        ? isFirst && !insistedOn.contains(new Attachment(member.node(), member.port(), member.vlan()))
                        : insisted.add(Map.entry(new Site(member.node(), channel), copy));
                if (needsOne && isNew(rule, copy)) {
                    rule.deliveries().add(copy);
                }
            }
        }
    }

    /** With no label to tell them apart, the next device could take the member's copy for the stream, and pass on both. */
    private void refuseTagsOnBranches(ForwardingRule rule) {
        for (Delivery copy : rule.taggedDeliveries()) {
            if (rule.branches().contains(copy.port())) {
                faults.accept(name(Objects.requireNonNull(served.get(new Outlet(rule.node(), copy)))) + " is in VLAN "
                        + copy.vlan() + " on port " + copy.port() + ", which carries the stream to another device");
                rule.deliveries().remove(copy);
            }
        }
    }

    private boolean canTag(@Nullable Integer vlan, Supplier<String> owner) {
        if (vlan != null && vlans == Vlans.REFUSED) {
            faults.accept(owner.get() + " is in VLAN " + vlan + ", which these rules cannot express");
            return false;
        }
        return true;
    }

    private static String name(Served member) {
        return "member " + quote(member.member()) + " at " + quote(member.node());
    }

    /** Returns whether the channel now enters a device that it had not reached. */
    private boolean enter(SourceTree tree, Site site, @Nullable String in, @Nullable Upstream upstream) {
        return in != null
                && rules.putIfAbsent(
                                site,
                                new ForwardingRule(
                                        plan,
                                        tree,
                                        site.node(),
                                        site.channel(),
                                        in,
                                        upstream,
                                        new ArrayList<>(),
                                        new ArrayList<>(),
                                        upstream == null ? tree.vlan() : null))
                        == null;
    }

    /** Whether the member's VLAN on its port does not have the stream already. */
    private static boolean isNew(ForwardingRule rule, Delivery copy) {
        return copy.port().equals(rule.in())
                ? !Objects.equals(copy.vlan(), rule.inVlan())
                : copy.vlan() != null || !rule.branches().contains(copy.port());
    }

    private static boolean isNew(ForwardingRule rule, String out) {
        return !out.equals(rule.in()) && !rule.branches().contains(out);
    }

    private @Nullable IpAddress address(@Nullable String text, boolean multicast, String owner) {
        IpAddress address = text == null
                ? null
                : IpAddress.parse(text)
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

    private @Nullable String port(String node, @Nullable String port, Supplier<String> owner) {
        if (port == null) {
            faults.accept(owner.get() + " has no port");
            return null;
        }
        try {
            return ports.spell(node, port);
        } catch (IllegalArgumentException e) {
            faults.accept(owner.get() + " has the port " + quote(port) + ", which " + e.getMessage());
            return null;
        }
    }
}
