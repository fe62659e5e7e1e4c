package dev.coppice.controller.traffic;

import dev.coppice.controller.source.TrafficSource;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * When the packets of one channel have come in at one port. A switch brings its counters up to date only now and then, and
 * they are read only now and then, so it keeps what is certain: when the count was seen to rise, and when it was read.
 */
final class PacketHistory {
    /** A pause of this length ends a run of packets. */
    private static final long PAUSE = Duration.ofSeconds(1).toNanos();

    private static final long SILENT_AFTER = Duration.ofSeconds(5).toNanos();
    private static final long RATE_WINDOW = Duration.ofSeconds(10).toNanos();

    /** How old Open vSwitch's counters may be, with a little to spare. */
    static final Duration COUNTER_AGE = Duration.ofMillis(550);

    /** Fewer packets than this prove nothing by not arriving. */
    private static final int TELLING_PACKETS = 5;

    private record Sample(long nanos, long packets, long bytes) {}

    /** Of the current run, about a second apart, back to the start of the window. */
    private final Deque<Sample> samples = new ArrayDeque<>(2);

    /** By label. Each version of a tree has a counter of its own. */
    private Map<Integer, TrafficSource.Count> last = Map.of();

    private final long firstNanos;
    private long packets;
    private long bytes;
    private long readNanos;
    private long roseNanos;
    private long beforeRiseNanos;
    private long runNanos;
    private long usualGap;
    private long lastGap;
    private long taggedNanos;
    private boolean hasRisen;
    private boolean hasBeenTagged;

    PacketHistory(List<TrafficSource.Count> counts, long nanos) {
        firstNanos = nanos;
        readNanos = nanos;
        roseNanos = nanos;
        last = byLabel(counts);
    }

    void read(List<TrafficSource.Count> counts, long nanos) {
        long before = packets;
        for (TrafficSource.Count now : counts) {
            TrafficSource.Count old = last.getOrDefault(now.key().label(), new TrafficSource.Count(now.key(), 0, 0, 0));
            // A count that has fallen is of a flow that was added anew.
            packets += Math.max(0, now.packets() - old.packets());
            bytes += Math.max(0, now.bytes() - old.bytes());
            if (now.taggedPackets() > old.taggedPackets()) {
                taggedNanos = nanos;
                hasBeenTagged = true;
            }
        }
        last = byLabel(counts);
        if (packets > before) {
            rose(nanos);
        }
        readNanos = nanos;
    }

    /** Whether it has been watched for long enough to say anything. */
    boolean isKnown() {
        return hasRisen || isSilent();
    }

    boolean isSilent() {
        return readNanos - roseNanos >= SILENT_AFTER;
    }

    boolean isTagged() {
        return hasBeenTagged && readNanos - taggedNanos < SILENT_AFTER;
    }

    boolean hasSentFor(Duration time) {
        return isInARun() && roseNanos - runNanos >= time.toNanos();
    }

    /** Whether packets have surely gone on coming here, for at least this long since {@code fromNanos}, while none came there. */
    boolean outlasts(PacketHistory other, Duration time, long fromNanos) {
        long from = later(later(runNanos, other.roseNanos), fromNanos);
        long span = (beforeRiseNanos - other.readNanos < 0 ? beforeRiseNanos : other.readNanos) - from;
        return isInARun()
                && span >= Math.max(time.toNanos(), other.usualGap)
                && packetsPerSecond() * span / 1e9 >= TELLING_PACKETS;
    }

    boolean outlasts(PacketHistory other, Duration time) {
        return outlasts(other, time, other.firstNanos);
    }

    double packetsPerSecond() {
        return rate(Sample::packets, packets, 0);
    }

    double mbps() {
        return rate(Sample::bytes, bytes, 0) * Byte.SIZE / 1e6;
    }

    /** The least that the rate can be, whatever the age of the counters. */
    double leastMbps() {
        return rate(Sample::bytes, bytes, COUNTER_AGE.toNanos()) * Byte.SIZE / 1e6;
    }

    private boolean isInARun() {
        return hasRisen && readNanos - roseNanos < PAUSE;
    }

    private void rose(long nanos) {
        if (!isInARun()) {
            runNanos = nanos;
        }
        if (!hasRisen || isSilent()) {
            samples.clear();
        }
        // A switch whose counters stand still for seconds must not be taken for silent.
        long gap = hasRisen && !isSilent() ? nanos - roseNanos : 0;
        usualGap = Math.max(gap, lastGap);
        lastGap = gap;
        beforeRiseNanos = readNanos;
        roseNanos = nanos;
        hasRisen = true;
        if (samples.isEmpty() || nanos - samples.getLast().nanos() >= PAUSE) {
            samples.add(new Sample(nanos, packets, bytes));
        }
        while (samples.size() > 2 && nanos - samples.getFirst().nanos() > RATE_WINDOW) {
            samples.removeFirst();
        }
    }

    private double rate(ToLongFunction<Sample> then, long now, long slackNanos) {
        Sample first = samples.peekFirst();
        return first == null || first.nanos() == roseNanos || isSilent()
                ? 0
                : (now - then.applyAsLong(first)) * 1e9 / (roseNanos - first.nanos() + slackNanos);
    }

    private static long later(long a, long b) {
        return a - b > 0 ? a : b;
    }

    private static Map<Integer, TrafficSource.Count> byLabel(List<TrafficSource.Count> counts) {
        return counts.stream()
                .collect(Collectors.toUnmodifiableMap(count -> count.key().label(), count -> count));
    }
}
