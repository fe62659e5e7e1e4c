package dev.coppice.controller.sense;

import dev.coppice.controller.source.LinkMap;
import dev.coppice.controller.source.ObservedLink;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.event.Action;
import dev.coppice.event.TopologyAction;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.io.topology.LinkIds;
import dev.coppice.net.DevicePort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sends the events that make the service's topology agree with what the sources see. It adds nodes and links, sets them up
 * or down, and drains a device that forwards but cannot be changed. It removes nothing, and changes no attribute but to fill
 * in the ports of a link that had none.
 */
final class TopologySync {
    /** A drain waits for a heartbeat to name it as ours, or after a crash it would pass for an operator's, and stay. */
    private static final Duration BEFORE_DRAINING = Duration.ofSeconds(2);

    private final Sensing.Policy policy;
    private final Consumer<LinkMap> onLinks;
    private final Consumer<Action> events;
    private final BiPredicate<String, String> mayLink;
    private final RecentEvents<Object, TopologyAction> recent;
    private final Set<String> nodes = new HashSet<>();
    private final Map<String, LinkUpsert> links = new TreeMap<>();
    private final Set<String> downNodes = new HashSet<>();
    private final Set<String> drainedNodes = new HashSet<>();
    private final Set<String> downLinks = new HashSet<>();
    private final Map<String, List<DevicePort>> endsByLink = new HashMap<>();
    private final Map<String, Long> unmanagedNanos = new HashMap<>();
    private final LongSupplier clockNanos;
    private LinkMap linkMap = LinkMap.UNKNOWN;
    private DeviceNames names = DeviceNames.of(List.of());
    private ObservedTopology observed = ObservedTopology.NOTHING;

    /** {@code mayLink} says whether a node's port may become the end of a link, which that of a source or a member may not. */
    TopologySync(
            Sensing.Policy policy,
            BiPredicate<String, String> mayLink,
            Consumer<Action> events,
            Consumer<LinkMap> onLinks,
            LongSupplier clockNanos) {
        this.policy = policy;
        this.onLinks = onLinks;
        this.mayLink = mayLink;
        this.events = events;
        this.clockNanos = clockNanos;
        recent = new RecentEvents<>(clockNanos);
    }

    void described(NetworkDescription network, DeviceNames deviceNames) {
        names = deviceNames;
        Stream.of(nodes, downNodes, drainedNodes, downLinks, links.keySet(), endsByLink.keySet())
                .forEach(Set::clear);
        network.nodes().forEach(this::apply);
        network.links().forEach(this::apply);
        downNodes.addAll(network.downNodes());
        drainedNodes.addAll(network.drainedNodes());
        downLinks.addAll(network.downLinks());
        recent.expire();
        recent.forEach((subject, action) -> apply(action));
        policy.ownDrains()
                .removeIf(node -> !drainedNodes.contains(node)
                        && !unmanagedNanos.containsKey(node)
                        && !network.drainedNodes().contains(node));
        observed(observed);
    }

    void observed(ObservedTopology topology) {
        observed = topology;
        Set<Set<DevicePort>> unknown = new HashSet<>();
        Set<DevicePort> linked = new HashSet<>();
        for (ObservedLink cable : topology.links()) {
            unknown.add(cable.ends());
            linked.addAll(List.of(cable.a(), cable.b()));
        }
        Set<Set<DevicePort>> working = Set.copyOf(unknown);
        // Failures go first, since viewers are waiting for them.
        List<TopologyAction> repairs = new ArrayList<>();
        endsByLink.forEach((link, ends) -> {
            Set<DevicePort> cable = Set.copyOf(ends);
            unknown.remove(cable);
            if (working.contains(cable) && downLinks.contains(link)) {
                repairs.add(new LinkUp(link));
            } else if (!working.contains(cable)
                    && !downLinks.contains(link)
                    && (ends.stream().anyMatch(linked::contains)
                            || topology.isCut().test(ends.get(0), ends.get(1)))) {
                send(new LinkDown(link));
            }
        });
        syncNodes();
        repairs.forEach(this::send);
        topology.links().stream().filter(cable -> unknown.remove(cable.ends())).forEach(this::add);
        mapLinks();
    }

    /** A link that is seen to work is not down, whatever somebody has posted. */
    private void mapLinks() {
        Map<DevicePort, DevicePort> peers = new HashMap<>();
        Set<DevicePort> down = new HashSet<>();
        BiConsumer<DevicePort, DevicePort> join = (a, b) -> {
            peers.put(a, b);
            peers.put(b, a);
        };
        endsByLink.forEach((link, ends) -> {
            join.accept(ends.get(0), ends.get(1));
            if (downLinks.contains(link)) {
                down.addAll(ends);
            }
        });
        for (ObservedLink cable : observed.links()) {
            join.accept(cable.a(), cable.b());
            down.removeAll(cable.ends());
        }
        Set<String> dead = downNodes.stream().map(names::deviceOf).collect(Collectors.toSet());
        peers.forEach((port, peer) -> {
            if (dead.contains(port.device()) || dead.contains(peer.device())) {
                down.add(port);
            }
        });
        LinkMap now = new LinkMap(peers, down);
        if (!now.equals(linkMap)) {
            linkMap = now;
            onLinks.accept(now);
        }
    }

    private void syncNodes() {
        observed.devices().stream()
                .sorted()
                .flatMap(device -> names.nodeOf(device).stream())
                .filter(node -> !nodes.contains(node))
                .forEach(node -> send(new NodeUpsert(node)));
        for (String node : nodes) {
            String device = names.claimedBy(node);
            boolean present = observed.devices().contains(device);
            if ((present || observed.unmanaged().contains(device)) && !names.isDisplaced(node)) {
                if (downNodes.contains(node)) {
                    send(new NodeUp(node));
                }
            } else if (!downNodes.contains(node)
                    && (present || observed.isDead().test(device))) {
                send(new NodeDown(node));
            }
            syncDrain(node, device);
        }
    }

    private void syncDrain(String node, String device) {
        if (observed.unmanaged().contains(device) && !drainedNodes.contains(node)) {
            policy.ownDrains().add(node);
            long now = clockNanos.getAsLong();
            if (now - unmanagedNanos.computeIfAbsent(node, id -> now) >= BEFORE_DRAINING.toNanos()) {
                send(new NodeDrain(node));
            }
            return;
        }
        unmanagedNanos.remove(node);
        if (observed.devices().contains(device)
                && drainedNodes.contains(node)
                && policy.ownDrains().contains(node)) {
            send(new NodeUndrain(node));
        }
    }

    private void add(ObservedLink cable) {
        String a = names.nodeOf(cable.a().device()).orElse(null);
        String b = names.nodeOf(cable.b().device()).orElse(null);
        if (a == null
                || b == null
                || a.equals(b)
                || !mayLink.test(a, cable.a().port())
                || !mayLink.test(b, cable.b().port())) {
            return;
        }
        Map<String, String> ports = Map.of(a, cable.a().port(), b, cable.b().port());
        LinkUpsert found = new LinkUpsert(
                "new",
                a,
                b,
                1,
                0,
                cable.capacityMbps(),
                cable.a().port(),
                cable.b().port(),
                List.of());
        Optional<LinkUpsert> portless = links.values().stream()
                .filter(link -> (link.aPort() == null || link.bPort() == null)
                        && fits(link.a(), link.aPort(), ports)
                        && fits(link.b(), link.bPort(), ports))
                .findFirst();
        if (portless.isPresent()) {
            send(withPorts(portless.get(), portless.get().link(), ports));
            if (downLinks.contains(portless.get().link())) {
                send(new LinkUp(portless.get().link()));
            }
        } else if (policy.addsLinks()) {
            send(withPorts(found, new LinkIds(links.keySet()).next(found), ports));
        }
    }

    private static boolean fits(String node, @Nullable String port, Map<String, String> ports) {
        return ports.containsKey(node) && (port == null || port.equals(ports.get(node)));
    }

    private static LinkUpsert withPorts(LinkUpsert link, String id, Map<String, String> ports) {
        return new LinkUpsert(
                id,
                link.a(),
                link.b(),
                link.cost(),
                link.delayMs(),
                link.capacityMbps(),
                ports.get(link.a()),
                ports.get(link.b()),
                link.tags(),
                link.risks(),
                link.reverse());
    }

    private void send(TopologyAction action) {
        recent.put(EventQueue.subjectOf(action), action);
        apply(action);
        events.accept(action);
    }

    private void apply(TopologyAction action) {
        if (action instanceof NodeUpsert node) {
            nodes.add(node.node());
        } else if (action instanceof LinkUpsert link) {
            links.put(link.link(), link);
            end(link.a(), link.aPort())
                    .ifPresent(a ->
                            end(link.b(), link.bPort()).ifPresent(b -> endsByLink.put(link.link(), List.of(a, b))));
        } else if (action instanceof NodeDown node) {
            downNodes.add(node.node());
        } else if (action instanceof NodeUp node) {
            downNodes.remove(node.node());
        } else if (action instanceof NodeDrain node) {
            drainedNodes.add(node.node());
        } else if (action instanceof NodeUndrain node) {
            drainedNodes.remove(node.node());
        } else if (action instanceof LinkDown link) {
            downLinks.add(link.link());
        } else if (action instanceof LinkUp link) {
            downLinks.remove(link.link());
        }
    }

    /** Empty where the link is none of this driver's business. */
    private Optional<DevicePort> end(String node, @Nullable String port) {
        String device = names.deviceOf(node);
        return policy.ports().trySpell(device, port).map(spelled -> new DevicePort(device, spelled));
    }
}
