package dev.coppice.planner.state;

import static dev.coppice.solver.graph.Graph.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * For each arc, the groups that wait for room on it. Room is handed out a few groups at a time, the highest priority first,
 * so the others are left alone once it has been taken. A group waits only where it lacks room.
 */
final class WaitingLists {
    /** Below any priority. */
    static final long ANY_PRIORITY = Long.MIN_VALUE;

    private record Claim(Group group, int priority, double mbps, long arrival) implements Comparable<Claim> {
        @Override
        public int compareTo(Claim other) {
            if (priority != other.priority) {
                return Integer.compare(other.priority, priority);
            }
            return mbps == other.mbps ? Long.compare(arrival, other.arrival) : Double.compare(mbps, other.mbps);
        }
    }

    private record Filed(Claim claim, Set<Integer> arcs) {}

    /** An arc that has had room for a group of this priority. */
    private record Opening(int priority, int arc) {}

    private final Topology topology;
    private final BandwidthLedger ledger;
    private final boolean preempting;
    private final Map<Integer, NavigableSet<Claim>> byArc = new HashMap<>();
    private final Map<Group, Filed> byGroup = new HashMap<>();
    private final NavigableSet<Opening> openings =
            new TreeSet<>(Comparator.comparingInt(Opening::priority).reversed().thenComparingInt(Opening::arc));
    private long arrivals;

    /** With {@code preempting}, what lower priorities hold counts as room. */
    WaitingLists(Topology topology, BandwidthLedger ledger, boolean preempting) {
        this.topology = topology;
        this.ledger = ledger;
        this.preempting = preempting;
    }

    /** Lets a group wait at those of the arcs that have no room for it, as well as where it waits already. */
    void add(Group group, BitSet arcs) {
        Filed old = byGroup.get(group);
        if (old != null
                && (old.claim().priority() != group.priority() || old.claim().mbps() != group.bandwidthMbps())) {
            remove(group);
            for (int arc : old.arcs()) {
                addIfFull(group, arc);
            }
        }
        for (int arc = arcs.nextSetBit(0); arc >= 0; arc = arcs.nextSetBit(arc + 1)) {
            addIfFull(group, arc);
        }
    }

    /** Like {@link #add}, but it waits nowhere else any longer. */
    void replace(Group group, BitSet arcs) {
        Filed old = byGroup.get(group);
        if (old != null) {
            old.arcs().removeIf(arc -> !arcs.get(arc) && strike(old.claim(), arc));
        }
        add(group, arcs);
    }

    /** Lets a group wait at an arc, whether or not that has room by now. */
    void addAt(Group group, int arc) {
        Filed filed = byGroup.computeIfAbsent(
                group,
                first -> new Filed(
                        new Claim(group, group.priority(), group.bandwidthMbps(), arrivals++), new HashSet<>()));
        if (filed.arcs().add(arc)) {
            byArc.computeIfAbsent(arc, first -> new TreeSet<>()).add(filed.claim());
        }
    }

    void remove(Group group) {
        Filed filed = byGroup.remove(group);
        if (filed != null) {
            filed.arcs().forEach(arc -> strike(filed.claim(), arc));
        }
    }

    /** Notes that an arc may have gained room, and returns whether anybody waits for that. */
    boolean review(int arc) {
        Claim first = firstFitting(arc);
        if (first != null) {
            openings.add(new Opening(first.priority(), arc));
        }
        return first != null;
    }

    /** Whether {@link #nextArc} may have one. */
    boolean hasOpenings() {
        return !openings.isEmpty();
    }

    /** The arc with room for the highest priority that waits, if that is above the given one, or else {@code NONE}. */
    int nextArc(long abovePriority) {
        while (!openings.isEmpty() && openings.first().priority() > abovePriority) {
            Opening opening = openings.first();
            Claim first = firstFitting(opening.arc());
            if (first != null && first.priority() >= opening.priority()) {
                return opening.arc();
            }
            openings.remove(opening);
            review(opening.arc());
        }
        return NONE;
    }

    /** Takes the first groups that an arc has room for, each on its own, off its list. */
    List<Group> take(int arc, int most) {
        List<Group> taken = new ArrayList<>();
        for (Claim claim; taken.size() < most && (claim = firstFitting(arc)) != null; ) {
            strike(claim, arc);
            Objects.requireNonNull(byGroup.get(claim.group())).arcs().remove(arc);
            taken.add(claim.group());
        }
        return taken;
    }

    private void addIfFull(Group group, int arc) {
        if (topology.works(arc) && !hasRoom(arc, group.priority(), group.bandwidthMbps())) {
            addAt(group, arc);
        }
    }

    private boolean strike(Claim claim, int arc) {
        return Objects.requireNonNull(byArc.get(arc)).remove(claim);
    }

    /** Of each priority only the smallest stream needs to be tried. */
    private @Nullable Claim firstFitting(int arc) {
        NavigableSet<Claim> claims = byArc.get(arc);
        Claim claim = claims == null || claims.isEmpty() || !topology.works(arc) ? null : claims.first();
        while (claims != null && claim != null && !hasRoom(arc, claim.priority(), claim.mbps())) {
            claim = claims.higher(new Claim(claim.group(), claim.priority(), Double.POSITIVE_INFINITY, 0));
        }
        return claim;
    }

    private boolean hasRoom(int arc, int priority, double mbps) {
        double reserved = preempting ? ledger.reservedMbps(arc, priority) : ledger.reservedMbps(arc);
        return reserved <= topology.capacityMbps(arc) + BandwidthLedger.SLACK - mbps;
    }
}
