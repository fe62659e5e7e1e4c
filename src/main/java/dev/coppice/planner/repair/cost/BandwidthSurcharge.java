package dev.coppice.planner.repair.cost;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.planner.state.BandwidthLedger;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.ArcWeights;
import java.util.BitSet;
import java.util.List;

/** Nothing for an arc with room for one more of a group's trees, and infinity for one that cannot be given room. */
final class BandwidthSurcharge implements ArcWeights {
    private final Topology topology;
    private final BandwidthLedger ledger;
    private final GroupUpsert spec;
    private final List<DraftedTree> others;
    private final double forPreempting;
    private final BitSet fullArcs;

    /**
     * Creates the surcharge for one tree.
     *
     * @param others the group's other trees and its twin's
     * @param forPreempting the surcharge where lower priorities would have to give way
     */
    BandwidthSurcharge(GroupConstraints constraints, List<DraftedTree> others, double forPreempting) {
        topology = constraints.topology();
        ledger = constraints.ledger();
        spec = constraints.spec();
        fullArcs = constraints.fullArcs();
        this.others = others;
        this.forPreempting = forPreempting;
    }

    @Override
    public double of(int arc) {
        double capacity = topology.capacityMbps(arc);
        if (capacity == POSITIVE_INFINITY) {
            return 0;
        }
        double room = capacity + BandwidthLedger.SLACK - spec.bandwidthMbps();
        if (ledger.reservedMbps(arc) + draftedMbps(arc, Integer.MIN_VALUE) <= room) {
            return 0;
        }
        fullArcs.set(arc);
        return ledger.reservedMbps(arc, spec.priority()) + draftedMbps(arc, spec.priority()) <= room
                ? forPreempting
                : POSITIVE_INFINITY;
    }

    private double draftedMbps(int arc, int fromPriority) {
        double mbps = 0;
        for (int i = 0; i < others.size(); i++) {
            DraftedTree other = others.get(i);
            mbps += other.priority() >= fromPriority && other.tree().holds(arc) ? other.bandwidthMbps() : 0;
        }
        return mbps;
    }
}
