package dev.coppice.planner.state;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The groups whose searches have met each arc full, so that bandwidth freed there is offered to them and to no others. */
public final class DetouredGroups {
    /** An arc that has gained room, and the groups that it now has room for. */
    public record Offer(int arc, List<Group> groups) {}

    private final Map<Integer, Set<Group>> byArc = new HashMap<>();
    private final Map<Group, Set<Integer>> byGroup = new HashMap<>();
    /** What these met before a restart is not stored, so any arc may be one. */
    private final Set<Group> restored = new LinkedHashSet<>();
    /** The most that each arc has held since it was last offered. */
    private final Map<Integer, Double> fullestMbps = new LinkedHashMap<>();

    private final Topology topology;
    private final BandwidthLedger ledger;

    DetouredGroups(Topology topology, BandwidthLedger ledger) {
        this.topology = topology;
        this.ledger = ledger;
    }

    /** Files a group that has just been repaired, with the arcs that it found full. */
    public void update(Group group, BitSet fullArcs) {
        if (group.bandwidthMbps() == 0 || group.trees().isEmpty()) {
            restored.remove(group);
            Objects.requireNonNullElse(byGroup.remove(group), Set.<Integer>of())
                    .forEach(arc -> byArc.computeIfPresent(
                            arc, (key, groups) -> groups.remove(group) && groups.isEmpty() ? null : groups));
            return;
        }
        fullArcs.stream().forEach(arc -> {
            byArc.computeIfAbsent(arc, key -> new LinkedHashSet<>()).add(group);
            byGroup.computeIfAbsent(group, key -> new HashSet<>()).add(arc);
        });
    }

    /** Takes the next offer, or returns null if there is none. */
    public @Nullable Offer poll() {
        for (var arcs = fullestMbps.entrySet().iterator(); arcs.hasNext(); ) {
            Map.Entry<Integer, Double> freed = arcs.next();
            arcs.remove();
            List<Group> groups =
                    topology.works(freed.getKey()) ? takeFitting(freed.getKey(), freed.getValue()) : List.of();
            if (!groups.isEmpty()) {
                return new Offer(freed.getKey(), groups);
            }
        }
        return null;
    }

    void addRestored(Group group) {
        restored.add(group);
    }

    void released(int arc, double mbps) {
        if (byArc.containsKey(arc) || (!restored.isEmpty() && topology.capacityMbps(arc) < POSITIVE_INFINITY)) {
            fullestMbps.merge(arc, ledger.reservedMbps(arc) + mbps, Math::max);
        }
    }

    private List<Group> takeFitting(int arc, double fullest) {
        double capacity = topology.capacityMbps(arc) + BandwidthLedger.SLACK;
        double spare = capacity - ledger.reservedMbps(arc);
        Set<Group> waiting = byArc.getOrDefault(arc, new HashSet<>());
        List<Group> fitting = Stream.concat(
                        waiting.stream(), restored.stream().filter(group -> group.bandwidthMbps() > capacity - fullest))
                .filter(group -> group.bandwidthMbps() <= spare)
                .distinct()
                .toList();
        fitting.forEach(waiting::remove);
        return fitting;
    }
}
