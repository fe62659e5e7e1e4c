package dev.coppice.controller.discovery;

import dev.coppice.controller.packet.LldpProbe;
import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.source.ObservedLink;
import dev.coppice.net.DevicePort;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds links by probes in both directions, and notices when probes stop arriving. While a link's far switch does not
 * answer the controller, it is sent probes that a flow of its own returns. That tells a switch which has lost its control
 * channel from one which has stopped forwarding.
 *
 * <p>Each probe carries a random token that counts once, and only for a moment. A host sees only the probes of its own
 * port, so it has nothing to send or replay that could tie its port to another.
 */
final class LinkDiscovery {
    /** How many probes in a row a link may lose. */
    private static final int MISSES = 4;

    /** How long a token, and a probe that arrived, count. A port that is older and has no link is known to have none. */
    private static final int SETTLING_TICKS = 2 * Ticks.PER_SECOND;

    private record Probe(UUID token, Port sender, long tick, boolean returns) {}

    private static final class Port {
        final DevicePort id;
        final Deque<Probe> probes = new ArrayDeque<>();

        @Nullable
        Double capacityMbps;

        @Nullable
        Port peer;

        @Nullable
        Port heardFrom;

        /** The far end of a link that was lost for want of returned probes. */
        @Nullable
        DevicePort silentPeer;

        /** The far end of a link that only returned probes have shown, since its switch is away. */
        @Nullable
        DevicePort awayPeer;

        /** Whether the last probe that came from the far end was one of our own. */
        boolean hasReturned;

        long heardInTick;

        long tick;
        long settledInTick = SETTLING_TICKS;
        int misses;

        Port(DevicePort id) {
            this.id = id;
        }
    }

    private final SecureRandom random = new SecureRandom();
    private final Map<DevicePort, Port> ports = new HashMap<>();
    private final Map<UUID, Probe> sent = new HashMap<>();
    private final Set<String> returning = new HashSet<>();
    private final BiConsumer<DevicePort, byte[]> output;
    private final ControlLog log;
    private Map<DevicePort, DevicePort> expected = Map.of();
    private boolean changed;

    LinkDiscovery(BiConsumer<DevicePort, byte[]> output, ControlLog log) {
        this.output = output;
        this.log = log;
    }

    void connected(String device, boolean returnsProbes) {
        if (returnsProbes) {
            returning.add(device);
        } else {
            returning.remove(device);
        }
    }

    void expect(Map<DevicePort, DevicePort> peers) {
        expected = peers;
    }

    /** It keeps its link until probes say otherwise. */
    void portUp(DevicePort id, @Nullable Double capacityMbps) {
        Port port = ports.computeIfAbsent(id, Port::new);
        port.capacityMbps = capacityMbps;
        port.settledInTick = port.tick + SETTLING_TICKS;
        port.misses = 0;
        probe(port, false);
    }

    void portDown(DevicePort id) {
        Port port = ports.remove(id);
        if (port != null) {
            port.probes.forEach(probe -> sent.remove(probe.token()));
            changed |= port.awayPeer != null;
            unlink(port);
        }
    }

    boolean isLinked(DevicePort id) {
        Port port = ports.get(id);
        return port != null && port.peer != null;
    }

    /**
     * Of the switches that are not connected, those that return probes, and those behind them that no probe can reach. Setting
     * one of those down would cut viewers off on a guess.
     */
    Set<String> forwarding(Set<String> connected) {
        Set<String> found = new HashSet<>();
        for (Port port : ports.values()) {
            DevicePort far = port.peer != null ? port.peer.id : port.awayPeer;
            if (far != null && port.hasReturned && connected.contains(port.id.device())) {
                found.add(far.device());
            }
        }
        found.removeAll(connected);
        if (!found.isEmpty()) {
            Map<String, List<String>> neighbours = new HashMap<>();
            expected.forEach((port, peer) -> neighbours
                    .computeIfAbsent(port.device(), id -> new ArrayList<>())
                    .add(peer.device()));
            for (Deque<String> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
                for (String next : neighbours.getOrDefault(open.remove(), List.of())) {
                    if (!connected.contains(next)
                            && Collections.disjoint(neighbours.getOrDefault(next, List.of()), connected)
                            && found.add(next)) {
                        open.add(next);
                    }
                }
            }
        }
        return found;
    }

    /** Returns false for a token that was never sent, has been used, is too old, or has come to the wrong switch. */
    boolean heard(DevicePort id, UUID token) {
        Probe probe = sent.remove(token);
        Port port = ports.get(id);
        if (probe == null || port == null) {
            return false;
        }
        Port from = probe.sender();
        if (probe.returns()) {
            if (from == port) {
                port.misses = 0;
                port.hasReturned = true;
                if (port.peer == null && port.awayPeer == null) {
                    port.awayPeer = expected.get(id);
                    port.silentPeer = null;
                    changed = true;
                }
            }
            return from == port;
        }
        if (from.id.device().equals(id.device())) {
            return false;
        }
        boolean isNew = port.heardFrom != from || port.tick - port.heardInTick > SETTLING_TICKS;
        port.heardFrom = from;
        port.heardInTick = port.tick;
        if (port.peer == from) {
            port.misses = 0;
            port.hasReturned = false;
        } else if (from.heardFrom == port && from.tick - from.heardInTick < MISSES) {
            link(port, from);
        } else if (isNew) {
            probe(port, false);
        }
        return true;
    }

    void tick(Set<String> answered) {
        ports.values().stream()
                .filter(port -> answered.contains(port.id.device()))
                .forEach(port -> tick(port, answered));
    }

    /** Whether the links, or what is known to be none, have changed since this was last asked. */
    boolean takeChange() {
        boolean was = changed;
        changed = false;
        return was;
    }

    List<ObservedLink> found() {
        List<ObservedLink> links = new ArrayList<>();
        for (Port port : ports.values()) {
            Port peer = port.peer;
            if (peer != null && port.id.compareTo(peer.id) < 0) {
                Double capacity = Stream.of(port.capacityMbps, peer.capacityMbps)
                        .filter(Objects::nonNull)
                        .min(Comparator.naturalOrder())
                        .orElse(null);
                links.add(new ObservedLink(port.id, peer.id, capacity));
            } else if (port.awayPeer != null) {
                links.add(new ObservedLink(port.id, port.awayPeer, null));
            }
        }
        return links;
    }

    /** As things are now, and as far as these switches can tell. */
    BiPredicate<DevicePort, DevicePort> isCut(Set<String> connected) {
        Set<DevicePort> live = new HashSet<>();
        Set<DevicePort> settled = new HashSet<>();
        Map<DevicePort, DevicePort> silent = new HashMap<>();
        for (Port port : ports.values()) {
            live.add(port.id);
            if (connected.contains(port.id.device()) && port.tick >= port.settledInTick) {
                settled.add(port.id);
            }
            if (port.silentPeer != null) {
                silent.put(port.id, port.silentPeer);
            }
        }
        BiPredicate<DevicePort, DevicePort> failsAtFirst =
                (a, b) -> (connected.contains(a.device()) && !live.contains(a)) || b.equals(silent.get(a));
        return (a, b) ->
                failsAtFirst.test(a, b) || failsAtFirst.test(b, a) || (settled.contains(a) && settled.contains(b));
    }

    private void tick(Port port, Set<String> answered) {
        port.tick++;
        while (!port.probes.isEmpty() && port.probes.getFirst().tick() < port.tick - SETTLING_TICKS) {
            sent.remove(port.probes.removeFirst().token());
        }
        Port peer = port.peer;
        // The far switch sends a probe in just those ticks in which it has answered.
        boolean peerProbes = peer != null && answered.contains(peer.id.device());
        boolean peerReturns = peer != null && !peerProbes && returning.contains(peer.id.device());
        if (peer != null && (peerProbes || peerReturns) && ++port.misses > MISSES) {
            unlink(port);
            if (peerReturns) {
                port.silentPeer = peer.id;
                log.warning("%s neither answers nor returns the probes from %s, so that link is set down"
                        .formatted(peer.id.device(), port.id));
            }
        }
        DevicePort far = expected.get(port.id);
        boolean farIsAway = far != null && !answered.contains(far.device());
        if (port.awayPeer != null && ++port.misses > MISSES) {
            port.silentPeer = farIsAway ? port.awayPeer : null;
            port.awayPeer = null;
            changed = true;
        }
        if (port.peer == null && farIsAway) {
            probe(port, true);
        }
        if (port.peer != null || port.tick < port.settledInTick || port.tick % Ticks.PER_SECOND == 0) {
            probe(port, port.peer != null && peerReturns);
        }
        changed |= port.tick == port.settledInTick;
    }

    private void probe(Port port, boolean returns) {
        Probe probe = new Probe(new UUID(random.nextLong(), random.nextLong()), port, port.tick, returns);
        sent.put(probe.token(), probe);
        port.probes.add(probe);
        output.accept(
                port.id,
                returns ? LldpProbe.returning(port.id, probe.token()) : LldpProbe.frame(port.id, probe.token()));
    }

    private void link(Port a, Port b) {
        unlink(a);
        unlink(b);
        a.peer = b;
        b.peer = a;
        for (Port port : List.of(a, b)) {
            port.misses = 0;
            port.hasReturned = false;
            port.silentPeer = null;
            port.awayPeer = null;
        }
        changed = true;
    }

    private void unlink(Port port) {
        Port peer = port.peer;
        if (peer != null) {
            peer.peer = null;
            port.peer = null;
            changed = true;
        }
    }
}
