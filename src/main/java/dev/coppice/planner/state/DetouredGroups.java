package dev.coppice.planner.state;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The groups whose searches have met each arc full, so that bandwidth freed there is offered to them and to no others. */
public final class DetouredGroups {
    /** One offer shares two searches among its groups, though the first of them may take all the room. */
    private static final int MOST_IN_OFFER = 16;

    /** An arc that has gained room, and some groups that it now has room for. */
    public record Offer(int arc, List<Group> groups) {}

    private final Topology topology;
    private final BandwidthLedger ledger;
    private final WaitingLists waiting;

    /** What these met before a restart is not stored, so any arc may be one. */
    private final Set<Group> restored = new LinkedHashSet<>();

    private double widestRestoredMbps;

    /** For each arc, the bandwidth above which the restored groups have been put on its list. */
    private final Map<Integer, Double> listedAboveMbps = new HashMap<>();

    DetouredGroups(Topology topology, BandwidthLedger ledger) {
        this.topology = topology;
        this.ledger = ledger;
        waiting = new WaitingLists(topology, ledger, false);
    }

    /** Takes the next offer, or returns null if there is none. */
    public @Nullable Offer poll() {
        int arc = waiting.nextArc(WaitingLists.ANY_PRIORITY);
        return arc == NONE ? null : new Offer(arc, waiting.take(arc, MOST_IN_OFFER));
    }

    /** Whether {@link #poll} may have one. */
    public boolean hasOffers() {
        return waiting.hasOpenings();
    }

    /** Files a group that has just been repaired, with the arcs that it found full. */
    void update(Group group, BitSet fullArcs) {
        if (group.bandwidthMbps() == 0 || group.trees().isEmpty()) {
            restored.remove(group);
            waiting.remove(group);
        } else {
            waiting.add(group, fullArcs);
        }
    }

    void addRestored(Group group) {
        restored.add(group);
        widestRestoredMbps = Math.max(widestRestoredMbps, group.bandwidthMbps());
    }

    void released(int arc, double mbps) {
        if (topology.capacityMbps(arc) == POSITIVE_INFINITY) {
            return;
        }
        double formerRoom =
                Math.max(0, topology.capacityMbps(arc) + BandwidthLedger.SLACK - ledger.reservedMbps(arc) - mbps);
        double listedAbove = listedAboveMbps.getOrDefault(arc, widestRestoredMbps);
        if (formerRoom < listedAbove) {
            listedAboveMbps.put(arc, formerRoom);
            restored.stream()
                    .filter(group -> group.bandwidthMbps() > formerRoom && group.bandwidthMbps() <= listedAbove)
                    .forEach(group -> waiting.addAt(group, arc));
        }
        waiting.review(arc);
    }
}
