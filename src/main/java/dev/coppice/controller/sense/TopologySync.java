package dev.coppice.controller.sense;

import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.event.Action;
import dev.coppice.net.DevicePort;
import dev.coppice.status.Unmatched;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Sends the events that make the service's topology agree with what the sources see, and tells the others where links are. */
final class TopologySync {
    interface Listener {
        void mapped(LinkMap links);

        /** The ends of the network's links that are up. */
        void linked(Set<DevicePort> ports);

        /** A decision waits for a description that is asked for {@link NewCables#POSTING} from now. */
        void needsDescription();
    }

    private final KnownTopology known;
    private final NodeStates nodes;
    private final LinkStates links;
    private final NewCables newCables;
    private final Listener listener;
    private LinkMap linkMap = LinkMap.UNKNOWN;
    private Set<DevicePort> linked = Set.of();
    private ObservedTopology observed = ObservedTopology.NOTHING;

    TopologySync(
            Sensing.Policy policy,
            Predicate<DevicePort> hasHosts,
            Consumer<Action> events,
            Listener listener,
            LongSupplier clockNanos,
            ControlLog log) {
        this.listener = listener;
        known = new KnownTopology(policy.ports(), events, clockNanos);
        nodes = new NodeStates(known, policy.ownDrains(), clockNanos);
        links = new LinkStates(known, log);
        newCables = new NewCables(known, policy.addsLinks(), hasHosts, listener::needsDescription, clockNanos, log);
    }

    void described(NetworkDescription network, DeviceNames names, long askedNanos) {
        known.described(network, names);
        nodes.described(network.drainedNodes());
        newCables.described(askedNanos);
        update(observed, /* restates= */ true);
    }

    void observed(ObservedTopology topology) {
        update(topology, /* restates= */ false);
    }

    private void update(ObservedTopology topology, boolean restates) {
        observed = topology;
        // Failures go first, since viewers are waiting for them.
        Map<String, Set<DevicePort>> working = links.cut(topology, restates);
        nodes.update(topology);
        newCables.update(topology, working);
        links.restore(working.keySet());
        mapLinks();
    }

    /** Any thread may ask. */
    List<Unmatched.UnusedCable> unusedCables() {
        return newCables.unused();
    }

    /** Where several links or cables end at one port, a link that is up has the last word. */
    private void mapLinks() {
        Map<DevicePort, DevicePort> peers = new HashMap<>();
        Set<DevicePort> down = new HashSet<>();
        Set<DevicePort> up = new HashSet<>();
        BiConsumer<DevicePort, DevicePort> join = (a, b) -> {
            peers.put(a, b);
            peers.put(b, a);
        };
        observed.links().forEach(cable -> join.accept(cable.a(), cable.b()));
        known.links.values().stream()
                .sorted(Comparator.comparing(link -> !known.downLinks.contains(link.link())))
                .forEach(link -> {
                    List<DevicePort> ends = known.endsOf(link);
                    if (!ends.isEmpty()) {
                        join.accept(ends.get(0), ends.get(1));
                        (known.downLinks.contains(link.link()) ? down : up).addAll(ends);
                    }
                });
        down.removeAll(up);
        Set<String> dead = known.downNodes.stream().map(known.names()::deviceOf).collect(Collectors.toSet());
        peers.forEach((port, peer) -> {
            if (dead.contains(port.device()) || dead.contains(peer.device())) {
                down.add(port);
            }
        });
        up.removeAll(down);
        LinkMap now = new LinkMap(peers, down);
        if (!now.equals(linkMap)) {
            linkMap = now;
            listener.mapped(now);
        }
        if (!up.equals(linked)) {
            linked = up;
            listener.linked(up);
        }
    }
}
