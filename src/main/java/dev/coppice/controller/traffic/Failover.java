package dev.coppice.controller.traffic;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.runtime.Backoff;
import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.sense.Reasons;
import dev.coppice.controller.sense.RecentEvents;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.MembershipAction.SourceUp;
import dev.coppice.net.DevicePort;
import dev.coppice.status.GroupChannels;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Sets a source down when its port is, or when it is silent while another of its group sends. It comes back once it has sent
 * steadily for a time that doubles with each failure, or at once if the group has no other.
 */
final class Failover {
    /** The reason tells a later holder of the network that the source is its to take back, and not an operator's. */
    private static final String OWN = SourceDown.BY_CONTROL;

    private static final String SILENT = "it is silent while another source sends";
    private static final Duration FIRST_HOLD = Duration.ofSeconds(10);
    private static final Duration LONGEST_HOLD = Duration.ofSeconds(320);
    private static final Duration FORGOTTEN_AFTER = Duration.ofMinutes(10);

    private record SourceId(String group, String node) {
        SourceId(WatchedGroup.HeadEnd headEnd) {
            this(headEnd.group(), headEnd.node());
        }
    }

    private static final class Failures {
        final Backoff holds = new Backoff(FIRST_HOLD, LONGEST_HOLD);
        Duration hold = FIRST_HOLD;
        long lastNanos;

        /** The members that the group could not serve even before. */
        Set<String> unserved = Set.of();
    }

    private final Counters counters;
    private final Consumer<Action> events;
    private final Scheduler clock;
    private final ControlLog log;

    /** With the reason, or with an empty one. */
    private final Map<SourceId, String> down = new HashMap<>();

    private final RecentEvents<SourceId, Optional<String>> recent;
    private final Map<SourceId, Failures> failures = new HashMap<>();
    private final Map<SourceId, Long> uncountedNanos = new HashMap<>();
    private final Set<DevicePort> portsSeen = new HashSet<>();

    Failover(Counters counters, Consumer<Action> events, Scheduler clock, ControlLog log) {
        this.counters = counters;
        this.events = events;
        this.clock = clock;
        this.log = log;
        recent = new RecentEvents<>(clock::nanoTime);
    }

    void described(List<GroupChannels> groups) {
        down.clear();
        groups.forEach(group -> group.downSources()
                .forEach(node -> down.put(
                        new SourceId(group.group(), node), group.downReasons().getOrDefault(node, ""))));
        recent.expire();
        uncountedNanos.keySet().retainAll(down.keySet());
        recent.forEach((source, reason) -> down.compute(source, (id, old) -> reason.orElse(null)));
        failures.entrySet()
                .removeIf(failed -> !down.containsKey(failed.getKey())
                        && clock.hasPassed(FORGOTTEN_AFTER, failed.getValue().lastNanos));
    }

    /** Why this control, or an earlier one, holds a source down. */
    Optional<String> reasonFor(WatchedGroup.HeadEnd headEnd) {
        return Optional.ofNullable(down.get(new SourceId(headEnd)))
                .filter(reason -> reason.startsWith(OWN))
                .map(reason -> reason.substring(OWN.length()));
    }

    /** {@code unserved} are the required members that the group's plan leaves out. */
    void review(WatchedGroup group, Set<String> unserved, ObservedTopology topology) {
        List<WatchedGroup.HeadEnd> ours = group.headEnds().stream()
                .filter(headEnd -> isUp(headEnd) || reasonFor(headEnd).isPresent())
                .toList();
        Map<WatchedGroup.HeadEnd, String> failed = new LinkedHashMap<>();
        for (WatchedGroup.HeadEnd headEnd : ours) {
            portFault(headEnd, group, topology).ifPresent(fault -> failed.put(headEnd, fault));
        }
        List<WatchedGroup.HeadEnd> plugged =
                ours.stream().filter(headEnd -> !failed.containsKey(headEnd)).toList();
        for (WatchedGroup.HeadEnd headEnd : plugged) {
            if (plugged.stream().anyMatch(other -> !other.equals(headEnd) && outlasts(other, headEnd))) {
                failed.put(headEnd, SILENT);
            }
        }
        List<WatchedGroup.HeadEnd> sound =
                plugged.stream().filter(headEnd -> !failed.containsKey(headEnd)).toList();
        boolean hasNone = sound.stream()
                .noneMatch(headEnd ->
                        isUp(headEnd) && !topology.isDead().test(headEnd.root().device()));
        // These go first, so that the group is never without a source on the way.
        sound.stream()
                .filter(headEnd -> !isUp(headEnd)
                        && topology.devices().contains(headEnd.root().device()))
                .filter(headEnd -> hasNone || mayReturn(headEnd, unserved))
                .forEach(this::setUp);
        failed.forEach((headEnd, reason) -> {
            uncountedNanos.remove(new SourceId(headEnd));
            if (isUp(headEnd)) {
                setDown(headEnd, reason, unserved);
            }
        });
    }

    /** A lone source at a port that was never there is a slip or is yet to be cabled, and setting it down helps nobody. */
    private Optional<String> portFault(WatchedGroup.HeadEnd headEnd, WatchedGroup group, ObservedTopology topology) {
        DevicePort port = headEnd.root().arrival();
        if (topology.stateOf(port).isPresent()) {
            portsSeen.add(port);
        }
        return topology.faultOf(port)
                .filter(fault -> portsSeen.contains(port) || group.headEnds().size() > 1 || !isUp(headEnd))
                .map(fault -> Reasons.fitted(port + " " + fault));
    }

    private boolean outlasts(WatchedGroup.HeadEnd one, WatchedGroup.HeadEnd other) {
        return counters.find(one.root())
                .flatMap(sending -> counters.find(other.root())
                        .filter(silent -> sending.outlasts(silent, PacketHistory.COUNTER_AGE)))
                .isPresent();
    }

    /** The hold is for viewers that another source serves. Those that have lost their stream since need not wait for it. */
    private boolean mayReturn(WatchedGroup.HeadEnd headEnd, Set<String> unserved) {
        Failures past = failures.getOrDefault(new SourceId(headEnd), new Failures());
        Duration hold = past.unserved.containsAll(unserved) ? past.hold : Duration.ofSeconds(1);
        SourceId id = new SourceId(headEnd);
        boolean sends;
        if (counters.lacks(headEnd.root()) && !reasonFor(headEnd).equals(Optional.of(SILENT))) {
            // If it gets no entry of its own, nothing counts its packets, and its port is all there is to go by.
            sends = clock.hasPassed(past.hold, uncountedNanos.computeIfAbsent(id, first -> clock.nanoTime()));
        } else {
            uncountedNanos.remove(id);
            sends = counters.find(headEnd.root())
                    .filter(history -> history.hasSentFor(hold))
                    .isPresent();
        }
        return sends && (!failures.containsKey(id) || clock.hasPassed(hold, past.lastNanos));
    }

    private boolean isUp(WatchedGroup.HeadEnd headEnd) {
        return !down.containsKey(new SourceId(headEnd));
    }

    private void setDown(WatchedGroup.HeadEnd headEnd, String reason, Set<String> unserved) {
        SourceId id = new SourceId(headEnd);
        events.accept(new SourceDown(id.group(), id.node(), OWN + reason));
        down.put(id, OWN + reason);
        recent.put(id, Optional.of(OWN + reason));
        Failures past = failures.computeIfAbsent(id, first -> new Failures());
        past.hold = past.holds.next();
        past.unserved = unserved;
        past.lastNanos = clock.nanoTime();
        log.warning(
                "the source of group %s at %s is set down: %s".formatted(quote(id.group()), quote(id.node()), reason));
    }

    private void setUp(WatchedGroup.HeadEnd headEnd) {
        SourceId id = new SourceId(headEnd);
        events.accept(new SourceUp(id.group(), id.node(), OWN + "it works again"));
        down.remove(id);
        recent.put(id, Optional.empty());
        log.info("the source of group %s at %s is set up again".formatted(quote(id.group()), quote(id.node())));
    }
}
