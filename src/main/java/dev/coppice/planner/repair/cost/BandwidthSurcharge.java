package dev.coppice.planner.repair.cost;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.planner.state.BandwidthLedger;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.BitSet;
import java.util.List;

/** Nothing for an arc with room for one more of a group's trees, and infinity for one that cannot be given room. */
final class BandwidthSurcharge implements ArcWeights {
    private final Topology topology;
    private final BandwidthLedger ledger;
    private final GroupUpsert spec;
    private final List<Tree> siblings;
    private final double forPreempting;
    private final BitSet fullArcs;

    /**
     * Creates the surcharge for one tree.
     *
     * @param siblings the group's other trees, which the ledger does not hold during a repair
     * @param forPreempting the surcharge where lower priorities would have to give way
     */
    BandwidthSurcharge(GroupConstraints constraints, List<Tree> siblings, double forPreempting) {
        topology = constraints.topology();
        ledger = constraints.ledger();
        spec = constraints.spec();
        fullArcs = constraints.fullArcs();
        this.siblings = siblings;
        this.forPreempting = forPreempting;
    }

    @Override
    public double of(int arc) {
        double capacity = topology.capacityMbps(arc);
        if (capacity == POSITIVE_INFINITY) {
            return 0;
        }
        double room = capacity + BandwidthLedger.SLACK - spec.bandwidthMbps() * copies(arc);
        if (ledger.reservedMbps(arc) <= room) {
            return 0;
        }
        fullArcs.set(arc);
        return ledger.reservedMbps(arc, spec.priority()) <= room ? forPreempting : POSITIVE_INFINITY;
    }

    private int copies(int arc) {
        int copies = 1;
        for (int i = 0; i < siblings.size(); i++) {
            copies += siblings.get(i).holds(arc) ? 1 : 0;
        }
        return copies;
    }
}
