package dev.coppice.controller.discovery;

import dev.coppice.net.DevicePort;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A live port, with the probes that it has sent and heard. Its time is in the ticks of its own switch. */
final class ProbedPort {
    /** How long a token, and a probe that arrived, count. A port that is older and has no link is known to have none. */
    static final int SETTLING_TICKS = 2 * Ticks.PER_SECOND;

    private static final long NEVER = -2L * SETTLING_TICKS;

    /** {@code returnedBy} is the far end that is to send it back, if it is of that kind. */
    record Probe(
            UUID token,
            ProbedPort sender,
            long tick,
            boolean isLldp,
            @Nullable DevicePort returnedBy) {}

    /** The far end of one of its links. */
    static final class Peer {
        int misses;

        /** Whether the last probe that came from there was one of our own. */
        boolean hasReturned;
    }

    final DevicePort id;
    final Deque<Probe> probes = new ArrayDeque<>();

    /** There are several where ports share a segment. */
    final Map<DevicePort, Peer> peers = new HashMap<>();

    final Map<DevicePort, Long> heardInTick = new HashMap<>();

    /** The far ends of links that were lost for want of returned probes. */
    final Set<DevicePort> silentPeers = new HashSet<>();

    @Nullable
    Double capacityMbps;

    long tick;
    long settledInTick = SETTLING_TICKS;
    long lldpArrivedInTick = NEVER;

    ProbedPort(DevicePort id) {
        this.id = id;
    }

    boolean isSettled() {
        return tick >= settledInTick;
    }

    long ticksSinceHearing(DevicePort other) {
        return tick - heardInTick.getOrDefault(other, NEVER);
    }
}
