package dev.coppice.controller.traffic;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.sense.DeviceNames;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.status.Traffic;
import dev.coppice.text.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Compares each group's plan with the counters. */
final class StreamCheck {
    /** Longer than a repair takes, so that only what stays broken is reported. */
    private static final Duration STOPPED_FOR = Duration.ofMillis(1500);

    /** The counters take in the frames' headers, which a stream's rate is often given without. */
    private static final double OVERHEAD = 1.05;

    private static final int MOST_PROBLEMS = 10;
    private static final MathContext DIGITS = new MathContext(3);

    /** What holds for all groups in one round. */
    record Surroundings(DeviceNames names, PortNames ports, ObservedTopology topology, long nanos) {
        Optional<DevicePort> portOf(String node, @Nullable String port) {
            return names.portOf(node, port, ports);
        }
    }

    private final Counters counters;
    private final Failover failover;
    private final StraySenders strays;

    /** An entry that the plans need. Before that, its silence meant nothing. */
    private static final class Planned {
        final long sinceNanos;
        boolean wasThere;
        boolean isLost;

        Planned(long sinceNanos) {
            this.sinceNanos = sinceNanos;
        }
    }

    private final Consumer<String> onLostEntry;
    private Map<EntryKey, Planned> planned = new HashMap<>();
    private Map<EntryKey, Planned> lastRound = new HashMap<>();

    /** {@code onLostEntry} is given the device, once for each. */
    StreamCheck(Counters counters, Failover failover, StraySenders strays, Consumer<String> onLostEntry) {
        this.onLostEntry = onLostEntry;
        this.counters = counters;
        this.failover = failover;
        this.strays = strays;
    }

    void startRound() {
        lastRound = planned;
        planned = new HashMap<>();
    }

    /** Empty while there is nothing to say. */
    Optional<Traffic> check(WatchedGroup group, List<SourceTree> trees, Surroundings around) {
        List<Traffic.Feed> feeds = new ArrayList<>();
        List<Traffic.StreamProblem> problems = new ArrayList<>();
        for (WatchedGroup.HeadEnd headEnd : group.headEnds()) {
            String source = "the source at " + quote(headEnd.node());
            BiConsumer<Traffic.ProblemKind, String> note =
                    (kind, what) -> problems.add(new Traffic.StreamProblem(kind, headEnd.node(), source + " " + what));
            failover.reasonFor(headEnd)
                    .ifPresent(reason -> note.accept(Traffic.ProblemKind.SOURCE_DOWN, "is set down: " + reason));
            PacketHistory history =
                    counters.find(headEnd.root()).filter(PacketHistory::isKnown).orElse(null);
            if (history == null) {
                continue;
            }
            feeds.add(new Traffic.Feed(
                    headEnd.node(), !history.isSilent(), rounded(history.mbps()), rounded(history.packetsPerSecond())));
            if (history.isSilent()
                    && trees.stream().anyMatch(tree -> tree.source().equals(headEnd.node()))) {
                note.accept(
                        Traffic.ProblemKind.SILENT_SOURCE,
                        "has viewers, and sends nothing"
                                + strays.hintFor(headEnd.root().address())
                                        .map(hint -> "; " + hint)
                                        .orElse(""));
            }
            double reserved = group.spec().bandwidthMbps();
            if (reserved > 0 && history.leastMbps() > reserved * OVERHEAD) {
                note.accept(
                        Traffic.ProblemKind.OVER_BANDWIDTH,
                        "sends more than the group's " + Wording.number(reserved) + " Mbit/s");
            }
            if (history.isTagged()) {
                note.accept(
                        Traffic.ProblemKind.UNDECLARED_VLAN,
                        "sends with a VLAN tag, which members in no VLAN get too; give it its vlan");
            }
        }
        for (SourceTree tree : trees) {
            group.headEndAt(tree.source()).ifPresent(headEnd -> follow(tree, headEnd.root(), around, problems));
            checkPorts(tree, around, problems);
        }
        return feeds.isEmpty() && problems.isEmpty()
                ? Optional.empty()
                : Optional.of(new Traffic(
                        feeds, problems.stream().limit(MOST_PROBLEMS).toList()));
    }

    private void follow(SourceTree tree, EntryKey root, Surroundings around, List<Traffic.StreamProblem> problems) {
        // For each node, the nearest counter at it or above it that packets reach.
        Map<String, PacketHistory> reached = new HashMap<>();
        if (track(root, around).isLost) {
            problems.add(lost(tree.source()));
        }
        counters.find(root).ifPresent(history -> reached.put(tree.source(), history));
        for (Hop hop : tree.links()) {
            DevicePort arrival = around.portOf(hop.to(), hop.toPort()).orElse(null);
            PacketHistory above = reached.get(hop.from());
            if (arrival == null || above == null) {
                continue;
            }
            EntryKey key = Counters.anyVersion(arrival, root.channel());
            Planned entry = track(key, around);
            PacketHistory here = counters.find(key).orElse(above);
            if (entry.isLost) {
                problems.add(lost(hop.to()));
            } else if (!here.equals(above) && above.outlasts(here, STOPPED_FOR, entry.sinceNanos)) {
                problems.add(new Traffic.StreamProblem(
                        Traffic.ProblemKind.STOPS,
                        hop.to(),
                        "packets reach %s, and do not come over link %s to %s"
                                .formatted(quote(hop.from()), quote(hop.link()), quote(hop.to()))));
            } else {
                reached.put(hop.to(), here);
            }
        }
    }

    /** One that has never been there is still on its way, or has failed its group. */
    private Planned track(EntryKey key, Surroundings around) {
        Planned entry = planned.computeIfAbsent(key, same -> lastRound.getOrDefault(key, new Planned(around.nanos())));
        boolean isLost = entry.wasThere && counters.lacks(key);
        if (isLost && !entry.isLost) {
            onLostEntry.accept(key.device());
        }
        entry.isLost = isLost;
        entry.wasThere |= counters.find(key).isPresent();
        return entry;
    }

    private static Traffic.StreamProblem lost(String node) {
        return new Traffic.StreamProblem(
                Traffic.ProblemKind.STOPS, node, "the switch of " + quote(node) + " has lost its flow");
    }

    private static void checkPorts(SourceTree tree, Surroundings around, List<Traffic.StreamProblem> problems) {
        for (Served member : tree.members()) {
            around.portOf(member.node(), member.port())
                    .flatMap(port -> around.topology().faultOf(port).map(fault -> port + " " + fault))
                    .ifPresent(fault -> problems.add(new Traffic.StreamProblem(
                            Traffic.ProblemKind.PORT_DOWN,
                            member.node(),
                            "member " + quote(member.member()) + " gets nothing, since " + fault)));
        }
    }

    private static double rounded(double rate) {
        return BigDecimal.valueOf(rate).round(DIGITS).doubleValue();
    }
}
