package dev.coppice.controller.sense;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.source.Subscription;
import dev.coppice.net.DevicePort;
import dev.coppice.status.Unmatched;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** The joins that have made no member, by port. It lists a bounded number, the refused first, and logs each of those once. */
final class UnmetJoins {
    /** A host repeats its joins after each query, so this outlasts one that it still wants. */
    private static final Duration OVER_LIMIT_SHOWN = Duration.ofSeconds(150);

    private record OverLimit(Unmatched.UnmetJoin join, long nanos) {}

    private final LongSupplier clockNanos;
    private final ControlLog log;
    private final SortedMap<DevicePort, List<Unmatched.UnmetJoin>> byPort = new TreeMap<>();
    private final SortedMap<DevicePort, OverLimit> overLimit = new TreeMap<>();
    private volatile List<Unmatched.UnmetJoin> listed = List.of();

    UnmetJoins(LongSupplier clockNanos, ControlLog log) {
        this.clockNanos = clockNanos;
        this.log = log;
    }

    void put(DevicePort port, List<Unmatched.UnmetJoin> joins) {
        byPort.compute(port, (same, old) -> joins.isEmpty() ? null : first(joins.stream(), Unmatched.MOST_OF_A_PORT));
    }

    void overLimit(String node, Subscription join) {
        overLimit.put(
                join.at().devicePort(),
                new OverLimit(
                        PortAdmission.unmet(node, join, true, "the port has joined too many channels, or too quickly"),
                        clockNanos.getAsLong()));
    }

    /** Brings the list up to date. */
    void review() {
        overLimit.values().removeIf(last -> clockNanos.getAsLong() - last.nanos() > OVER_LIMIT_SHOWN.toNanos());
        List<Unmatched.UnmetJoin> decided = first(byPort.values().stream().flatMap(List::stream), Unmatched.MOST);
        decided.stream()
                .filter(join -> join.refused() && !listed.contains(join))
                .forEach(join -> log.warning("a join of %s on port %s of %s is refused: %s"
                        .formatted(join.address(), join.port(), quote(join.node()), join.reason())));
        listed = first(
                Stream.concat(decided.stream(), overLimit.values().stream().map(OverLimit::join)), Unmatched.MOST);
    }

    /** Any thread may ask. */
    List<Unmatched.UnmetJoin> list() {
        return listed;
    }

    private static List<Unmatched.UnmetJoin> first(Stream<Unmatched.UnmetJoin> joins, int most) {
        return joins.sorted(Comparator.comparing(join -> !join.refused()))
                .limit(most)
                .toList();
    }
}
