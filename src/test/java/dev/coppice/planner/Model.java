package dev.coppice.planner;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.MembershipAction;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.MembershipAction.SourceUp;
import dev.coppice.event.Reverse;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkDrain;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUndrain;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.event.TopologyAction.PortRemove;
import dev.coppice.event.TopologyAction.PortUpsert;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** The state that events describe, kept in the slow obvious way, to check the planner against. */
final class Model {
    final Set<String> nodes = new TreeSet<>();
    final Set<String> downNodes = new HashSet<>();
    final Map<String, LinkUpsert> links = new TreeMap<>();
    final Set<String> downLinks = new HashSet<>();
    final Set<String> drainedNodes = new HashSet<>();
    final Set<String> drainedLinks = new HashSet<>();
    final Map<String, GroupUpsert> groups = new TreeMap<>();
    /** Pairs of a group and a node. */
    final Set<List<String>> downSources = new HashSet<>();
    /** By node and port. */
    final Map<List<String>, PortUpsert> ports = new HashMap<>();

    private final Map<String, Map<String, MemberJoin>> members = new HashMap<>();

    Map<String, MemberJoin> members(String group) {
        return members.computeIfAbsent(group, id -> new TreeMap<>());
    }

    void apply(Action action) {
        if (action instanceof Batch batch) {
            batch.events().forEach(this::apply);
        } else if (action instanceof MembershipAction membership) {
            applyMembership(membership);
        } else {
            applyTopology(action);
        }
    }

    boolean isLive(String node) {
        return nodes.contains(node) && !downNodes.contains(node);
    }

    boolean mayFeed(GroupUpsert group, Source source, MemberJoin member) {
        return !downSources.contains(List.of(group.group(), source.node()))
                && (member.sourceAddress() == null
                        || source.address() == null
                        || valueOf(source.address()).equals(valueOf(member.sourceAddress())));
    }

    boolean isUsable(LinkUpsert link, GroupUpsert group) {
        return !downLinks.contains(link.link())
                && isLive(link.a())
                && isLive(link.b())
                && Collections.disjoint(link.tags(), group.avoid());
    }

    boolean works(Way way, GroupUpsert group) {
        return isLive(way.source())
                && !downSources.contains(List.of(group.group(), way.source()))
                && way.hops().stream().allMatch(hop -> {
                    LinkUpsert link = links.get(hop.link());
                    return link != null
                            && isUsable(link, group)
                            && Set.of(link.a(), link.b()).equals(Set.of(hop.from(), hop.to()));
                });
    }

    GroupUpsert twinOf(GroupUpsert group) {
        GroupUpsert other = group.twin() == null ? null : groups.get(group.twin());
        return other != null && group.group().equals(other.twin()) ? other : null;
    }

    boolean isDrained(String link, String from, String source) {
        return drainedLinks.contains(link) || (drainedNodes.contains(from) && !from.equals(source));
    }

    /** Whether a group has one source, and no limit that could bind. */
    boolean isPlain(GroupUpsert group) {
        return group.sources().size() == 1
                && group.sources().get(0).maxLoad() == null
                && group.maxDelayMs() == null
                && (group.bandwidthMbps() == 0
                        || links.values().stream()
                                .allMatch(link -> Math.min(capacityMbps(link, link.a()), capacityMbps(link, link.b()))
                                        == POSITIVE_INFINITY));
    }

    static double cost(LinkUpsert link, String from) {
        return value(link, from, Reverse::cost, link.cost());
    }

    static double delayMs(LinkUpsert link, String from) {
        return value(link, from, Reverse::delayMs, link.delayMs());
    }

    static double capacityMbps(LinkUpsert link, String from) {
        return value(
                link, from, Reverse::capacityMbps, Objects.requireNonNullElse(link.capacityMbps(), POSITIVE_INFINITY));
    }

    /** The least delay to each node, over the links that may be left from a given end, by Bellman and Ford. */
    Map<String, Double> delays(String source, GroupUpsert group, BiPredicate<LinkUpsert, String> allowed) {
        Map<String, Double> delays = new HashMap<>(isLive(source) ? Map.of(source, 0.0) : Map.of());
        for (Map<String, Double> before = Map.of(); !before.equals(delays); ) {
            before = Map.copyOf(delays);
            for (LinkUpsert link : links.values()) {
                for (String from : List.of(link.a(), link.b())) {
                    if (delays.containsKey(from) && isUsable(link, group) && allowed.test(link, from)) {
                        delays.merge(
                                from.equals(link.a()) ? link.b() : link.a(),
                                delays.get(from) + delayMs(link, from),
                                Math::min);
                    }
                }
            }
        }
        return delays;
    }

    /** IPv4 addresses have one spelling. The brackets keep the JDK from taking an IPv6 one for a name. */
    private static Object valueOf(String address) {
        try {
            return address.contains(":") ? InetAddress.getByName("[" + address + "]") : address;
        } catch (UnknownHostException e) {
            return address;
        }
    }

    private static double value(LinkUpsert link, String from, Function<Reverse, Double> field, double forward) {
        return Optional.ofNullable(from.equals(link.b()) ? link.reverse() : null)
                .map(field)
                .orElse(forward);
    }

    private void applyTopology(Action action) {
        if (action instanceof NodeUpsert node) {
            nodes.add(node.node());
        } else if (action instanceof NodeDown node) {
            downNodes.add(node.node());
        } else if (action instanceof NodeUp node) {
            downNodes.remove(node.node());
        } else if (action instanceof NodeRemove node) {
            if (nodes.remove(node.node())) {
                ports.values().removeIf(port -> port.node().equals(node.node()));
            }
            downNodes.remove(node.node());
            links.values()
                    .removeIf(link -> link.a().equals(node.node()) || link.b().equals(node.node()));
        } else if (action instanceof LinkUpsert link) {
            links.put(link.link(), link);
            nodes.addAll(List.of(link.a(), link.b()));
        } else if (action instanceof LinkDown link) {
            downLinks.add(link.link());
        } else if (action instanceof LinkUp link) {
            downLinks.remove(link.link());
        } else if (action instanceof NodeDrain node) {
            drainedNodes.add(node.node());
        } else if (action instanceof NodeUndrain node) {
            drainedNodes.remove(node.node());
        } else if (action instanceof LinkDrain link) {
            drainedLinks.add(link.link());
        } else if (action instanceof LinkUndrain link) {
            drainedLinks.remove(link.link());
        } else if (action instanceof LinkRemove link) {
            links.remove(link.link());
        } else if (action instanceof PortUpsert port) {
            ports.put(List.of(port.node(), port.port()), port);
        } else if (action instanceof PortRemove port) {
            ports.remove(List.of(port.node(), port.port()));
        }
        downLinks.retainAll(links.keySet());
        drainedLinks.retainAll(links.keySet());
        drainedNodes.retainAll(nodes);
    }

    private void applyMembership(MembershipAction action) {
        if (action instanceof GroupUpsert group) {
            groups.put(group.group(), group);
        } else if (action instanceof GroupRemove) {
            groups.remove(action.group());
            members.remove(action.group());
        } else if (action instanceof MemberJoin join) {
            members(join.group()).put(join.member(), join);
        } else if (action instanceof MemberLeave leave) {
            members(leave.group()).remove(leave.member());
        } else if (action instanceof SourceDown source) {
            downSources.add(List.of(source.group(), source.node()));
        } else if (action instanceof SourceUp source) {
            downSources.remove(List.of(source.group(), source.node()));
        }
        downSources.removeIf(down -> !groups.containsKey(down.get(0))
                || groups.get(down.get(0)).sources().stream()
                        .noneMatch(source -> source.node().equals(down.get(1))));
    }
}
