package dev.coppice.controller.sense;

import dev.coppice.event.Action;
import dev.coppice.event.TopologyAction;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The service's topology as it was last described, with the events that have been sent since. */
final class KnownTopology {
    final Set<String> nodes = new HashSet<>();
    final SortedMap<String, LinkUpsert> links = new TreeMap<>();
    final Set<String> downNodes = new HashSet<>();
    final Set<String> drainedNodes = new HashSet<>();
    final Set<String> downLinks = new HashSet<>();
    final Set<String> drainedLinks = new HashSet<>();

    private final PortNames ports;
    private final Consumer<Action> events;
    private final RecentEvents<Object, TopologyAction> recent;
    private DeviceNames names = DeviceNames.of(List.of());

    KnownTopology(PortNames ports, Consumer<Action> events, LongSupplier clockNanos) {
        this.ports = ports;
        this.events = events;
        recent = new RecentEvents<>(clockNanos);
    }

    void described(NetworkDescription network, DeviceNames deviceNames) {
        names = deviceNames;
        Stream.of(nodes, downNodes, drainedNodes, downLinks, drainedLinks, links.keySet())
                .forEach(Set::clear);
        network.nodes().forEach(this::apply);
        network.links().forEach(this::apply);
        downNodes.addAll(network.downNodes());
        drainedNodes.addAll(network.drainedNodes());
        downLinks.addAll(network.downLinks());
        drainedLinks.addAll(network.drainedLinks());
        recent.expire();
        recent.forEach((subject, action) -> apply(action));
    }

    DeviceNames names() {
        return names;
    }

    Optional<DevicePort> portOf(String node, @Nullable String port) {
        return names.portOf(node, port, ports);
    }

    /** Empty unless both are ports of the devices. Ports change their numbers, so the answer must not be kept. */
    List<DevicePort> endsOf(LinkUpsert link) {
        return portOf(link.a(), link.aPort())
                .flatMap(a -> portOf(link.b(), link.bPort()).map(b -> List.of(a, b)))
                .orElse(List.of());
    }

    void send(TopologyAction action) {
        recent.put(EventQueue.subjectOf(action), action);
        apply(action);
        events.accept(action);
    }

    private void apply(TopologyAction action) {
        if (action instanceof NodeUpsert node) {
            nodes.add(node.node());
        } else if (action instanceof LinkUpsert link) {
            links.put(link.link(), link);
        } else if (action instanceof LinkRemove link) {
            links.remove(link.link());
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
}
