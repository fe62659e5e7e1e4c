package dev.coppice.controller.discovery;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.device.ObservedTopology;
import dev.coppice.controller.packet.LldpProbe;
import dev.coppice.net.DevicePort;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds links by probes in both directions, and notices when probes stop arriving.
 *
 * <p>Each probe carries a random token that counts once, and only for a moment. A host sees only the probes of its own
 * port, so it has nothing to send or replay that could tie its port to another.
 */
final class LinkDiscovery {
    /** How many probes in a row a link may lose. */
    private static final int MISSES = 4;

    /** How long a token, and a probe that arrived, count. A port that is older and has no link is known to have none. */
    static final int SETTLING_ROUNDS = 2 * Rounds.PER_SECOND;

    private static final class Port {
        final DevicePort id;
        final Deque<Map.Entry<UUID, Long>> tokens = new ArrayDeque<>();

        @Nullable
        Double capacityMbps;

        @Nullable
        Port peer;

        @Nullable
        Port heardFrom;

        long heardInRound;
        long round;
        long settledInRound = SETTLING_ROUNDS;
        int misses;

        Port(DevicePort id) {
            this.id = id;
        }
    }

    private final SecureRandom random = new SecureRandom();
    private final Map<DevicePort, Port> ports = new HashMap<>();
    private final Map<UUID, Port> senders = new HashMap<>();
    private final BiConsumer<DevicePort, byte[]> output;
    private final Runnable changed;

    LinkDiscovery(BiConsumer<DevicePort, byte[]> output, Runnable changed) {
        this.output = output;
        this.changed = changed;
    }

    /** The port has come up, or its switch has connected again. It keeps its link until probes say otherwise. */
    void portUp(DevicePort id, @Nullable Double capacityMbps) {
        Port port = ports.computeIfAbsent(id, Port::new);
        port.capacityMbps = capacityMbps;
        port.settledInRound = port.round + SETTLING_ROUNDS;
        port.misses = 0;
        probe(port);
    }

    void portDown(DevicePort id) {
        Port port = ports.remove(id);
        if (port != null) {
            port.tokens.forEach(token -> senders.remove(token.getKey()));
            unlink(port);
        }
    }

    boolean isLinked(DevicePort id) {
        Port port = ports.get(id);
        return port != null && port.peer != null;
    }

    boolean isSettled(DevicePort id) {
        Port port = ports.get(id);
        return port != null && port.round >= port.settledInRound;
    }

    /** Returns false for a token that was never sent, has been used, is too old, or came back to its own switch. */
    boolean heard(DevicePort id, UUID token) {
        Port from = senders.remove(token);
        Port port = ports.get(id);
        if (from == null || port == null || from.id.device().equals(id.device())) {
            return false;
        }
        boolean news = port.heardFrom != from || port.round - port.heardInRound > SETTLING_ROUNDS;
        port.heardFrom = from;
        port.heardInRound = port.round;
        if (port.peer == from) {
            port.misses = 0;
        } else if (from.heardFrom == port && from.round - from.heardInRound < MISSES) {
            link(port, from);
        } else if (news) {
            probe(port);
        }
        return true;
    }

    void nextRound(DevicePort id, Predicate<String> hasAnswered) {
        Port port = requireNonNull(ports.get(id));
        port.round++;
        while (!port.tokens.isEmpty() && port.tokens.getFirst().getValue() < port.round - SETTLING_ROUNDS) {
            senders.remove(port.tokens.removeFirst().getKey());
        }
        // The far switch sends a probe in just those rounds in which it has answered.
        if (port.peer != null && hasAnswered.test(port.peer.id.device()) && ++port.misses > MISSES) {
            unlink(port);
        }
        if (port.peer != null || port.round < port.settledInRound || port.round % Rounds.PER_SECOND == 0) {
            probe(port);
        }
        if (port.round == port.settledInRound) {
            changed.run();
        }
    }

    List<ObservedTopology.Cable> cables() {
        List<ObservedTopology.Cable> cables = new ArrayList<>();
        for (Port port : ports.values()) {
            Port peer = port.peer;
            if (peer != null && port.id.compareTo(peer.id) < 0) {
                Double capacity = Stream.of(port.capacityMbps, peer.capacityMbps)
                        .filter(Objects::nonNull)
                        .min(Comparator.naturalOrder())
                        .orElse(null);
                cables.add(new ObservedTopology.Cable(port.id, peer.id, capacity));
            }
        }
        return cables;
    }

    private void probe(Port port) {
        UUID token = new UUID(random.nextLong(), random.nextLong());
        senders.put(token, port);
        port.tokens.add(Map.entry(token, port.round));
        output.accept(port.id, LldpProbe.frame(port.id, token));
    }

    private void link(Port a, Port b) {
        unlink(a);
        unlink(b);
        a.peer = b;
        b.peer = a;
        a.misses = 0;
        b.misses = 0;
        changed.run();
    }

    private void unlink(Port port) {
        Port peer = port.peer;
        if (peer != null) {
            peer.peer = null;
            port.peer = null;
            changed.run();
        }
    }
}
