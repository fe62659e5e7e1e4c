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
import java.util.Optional;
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
 * <p>Each probe carries a random token that counts only for a moment. A host sees only the probes of its own port, so it
 * has nothing to send or replay that could tie its port to another.
 */
final class LinkDiscovery {
    /** How many probes in a row a link may lose. */
    private static final int MISSES = 4;

    private final SecureRandom random = new SecureRandom();
    private final Map<DevicePort, ProbedPort> ports = new HashMap<>();
    private final Map<UUID, ProbedPort.Probe> sent = new HashMap<>();
    private final Set<String> returning = new HashSet<>();
    private final BiConsumer<DevicePort, byte[]> output;
    private final ControlLog log;
    private Map<DevicePort, DevicePort> expected = Map.of();
    private Set<String> answered = Set.of();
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

    /** It keeps its links until probes say otherwise. */
    void portUp(DevicePort id, @Nullable Double capacityMbps) {
        ProbedPort port = ports.computeIfAbsent(id, ProbedPort::new);
        port.capacityMbps = capacityMbps;
        port.settledInTick = port.tick + ProbedPort.SETTLING_TICKS;
        port.peers.values().forEach(peer -> peer.misses = 0);
        announce(port);
    }

    void portDown(DevicePort id) {
        ProbedPort port = ports.remove(id);
        if (port != null) {
            port.probes.forEach(probe -> sent.remove(probe.token()));
            List.copyOf(port.peers.keySet()).forEach(far -> unlink(port, far));
        }
    }

    /**
     * Of the switches that are not connected, those that return probes, and those behind them that no probe can reach. Setting
     * one of those down would cut viewers off on a guess.
     */
    Set<String> forwarding(Set<String> connected) {
        Set<String> found = new HashSet<>();
        for (ProbedPort port : ports.values()) {
            port.peers.forEach((far, peer) -> {
                if (peer.hasReturned && connected.contains(port.id.device())) {
                    found.add(far.device());
                }
            });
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

    /** Returns false for a token that was never sent, is too old, or has come to the wrong switch. */
    boolean heard(DevicePort id, UUID token) {
        ProbedPort.Probe probe = sent.get(token);
        ProbedPort port = ports.get(id);
        if (probe == null || port == null) {
            return false;
        }
        ProbedPort from = probe.sender();
        if (probe.returnedBy() != null) {
            if (from == port) {
                returned(port, probe.returnedBy());
            }
            return true;
        }
        if (from.id.device().equals(id.device())) {
            return false;
        }
        if (probe.isLldp()) {
            from.lldpArrivedInTick = from.tick;
        }
        boolean isNew = port.ticksSinceHearing(from.id) > ProbedPort.SETTLING_TICKS;
        port.heardInTick.put(from.id, port.tick);
        if (port.peers.containsKey(from.id) && from.peers.containsKey(id)) {
            port.peers.put(from.id, new ProbedPort.Peer());
        } else if (from.ticksSinceHearing(id) < MISSES) {
            link(port, from.id);
            link(from, id);
        } else if (isNew) {
            announce(port);
        }
        return true;
    }

    void tick(Set<String> devices) {
        answered = devices;
        ports.values().stream()
                .filter(port -> answered.contains(port.id.device()))
                .forEach(this::tick);
    }

    /** Whether the links, or what is known to be none, have changed since this was last asked. */
    boolean takeChange() {
        boolean was = changed;
        changed = false;
        return was;
    }

    List<ObservedLink> found() {
        List<ObservedLink> links = new ArrayList<>();
        for (ProbedPort port : ports.values()) {
            for (DevicePort far : port.peers.keySet()) {
                ProbedPort other = ports.get(far);
                if (other == null || !other.peers.containsKey(port.id)) {
                    links.add(new ObservedLink(port.id, far, null));
                } else if (port.id.compareTo(far) < 0) {
                    Double capacity = Stream.of(port.capacityMbps, other.capacityMbps)
                            .filter(Objects::nonNull)
                            .min(Comparator.naturalOrder())
                            .orElse(null);
                    links.add(new ObservedLink(port.id, far, capacity));
                }
            }
        }
        return links;
    }

    /** As things are now, and as far as these switches can tell. */
    BiPredicate<DevicePort, DevicePort> isCut(Set<String> connected) {
        Set<DevicePort> live = new HashSet<>(ports.keySet());
        Set<DevicePort> settled = new HashSet<>();
        Set<List<DevicePort>> silent = new HashSet<>();
        for (ProbedPort port : ports.values()) {
            if (connected.contains(port.id.device()) && port.isSettled()) {
                settled.add(port.id);
            }
            port.silentPeers.forEach(far -> silent.add(List.of(port.id, far)));
        }
        BiPredicate<DevicePort, DevicePort> failsAtFirst =
                (a, b) -> (connected.contains(a.device()) && !live.contains(a)) || silent.contains(List.of(a, b));
        return (a, b) ->
                failsAtFirst.test(a, b) || failsAtFirst.test(b, a) || (settled.contains(a) && settled.contains(b));
    }

    private void returned(ProbedPort port, DevicePort far) {
        if (isAway(far)) {
            if (!port.peers.containsKey(far)) {
                link(port, far);
            }
            ProbedPort.Peer peer = new ProbedPort.Peer();
            peer.hasReturned = true;
            port.peers.put(far, peer);
        }
    }

    private void tick(ProbedPort port) {
        port.tick++;
        long oldest = port.tick - ProbedPort.SETTLING_TICKS;
        while (!port.probes.isEmpty() && port.probes.getFirst().tick() < oldest) {
            sent.remove(port.probes.removeFirst().token());
        }
        port.heardInTick.values().removeIf(tick -> tick < oldest);
        Map.copyOf(port.peers).forEach((far, peer) -> {
            // The far switch sends a probe in just those ticks in which it has answered.
            boolean isTested = !isAway(far) || returning.contains(far.device()) || peer.hasReturned;
            if (isTested && ++peer.misses > MISSES) {
                unlink(port, far);
                if (isAway(far)) {
                    port.silentPeers.add(far);
                    log.warning(far.device() + " neither answers nor returns the probes from " + port.id);
                }
            }
        });
        Stream.concat(port.peers.keySet().stream(), Stream.ofNullable(expected.get(port.id)))
                .distinct()
                .filter(this::isAway)
                .forEach(far ->
                        output.accept(port.id, LldpProbe.returning(port.id, far.device(), newToken(port, false, far))));
        if (!port.peers.isEmpty() || port.tick <= port.settledInTick || port.tick % Ticks.PER_SECOND == 0) {
            announce(port);
        }
        changed |= port.tick == port.settledInTick;
    }

    /**
     * LLDP proves a cable, so it has the first try at one that nobody expects. The other kind would also pass a switch that
     * is about to connect, and floods until then.
     */
    private void announce(ProbedPort port) {
        boolean lldpFails = port.tick - port.lldpArrivedInTick > MISSES / 2;
        output.accept(port.id, LldpProbe.frame(port.id, newToken(port, true, null)));
        if (lldpFails && (port.isSettled() || expected.containsKey(port.id) || !port.heardInTick.isEmpty())) {
            output.accept(port.id, LldpProbe.bridged(port.id, newToken(port, false, null)));
        }
    }

    private UUID newToken(ProbedPort port, boolean isLldp, @Nullable DevicePort returnedBy) {
        UUID token = new UUID(random.nextLong(), random.nextLong());
        ProbedPort.Probe probe = new ProbedPort.Probe(token, port, port.tick, isLldp, returnedBy);
        sent.put(token, probe);
        port.probes.add(probe);
        return token;
    }

    private boolean isAway(DevicePort port) {
        return !answered.contains(port.device());
    }

    private void link(ProbedPort port, DevicePort far) {
        port.peers.put(far, new ProbedPort.Peer());
        port.silentPeers.remove(far);
        changed = true;
    }

    private void unlink(ProbedPort port, DevicePort far) {
        port.peers.remove(far);
        Optional.ofNullable(ports.get(far)).ifPresent(other -> other.peers.remove(port.id));
        changed = true;
    }
}
