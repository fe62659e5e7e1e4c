package dev.coppice.planner.repair.cost;

import dev.coppice.event.Rearrange;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Marks;

/**
 * Adds the price of changing a link. An arc of the last published plan is lighter by the price of removing it, and any
 * other is heavier by the price of adding it. So the lightest tree is the one that best trades cost against writes to
 * switches, and a repair that must happen anyway is shaped for free.
 */
record ChangeWeighting(Topology topology, Marks published, double adding, double removing) implements ArcWeights {
    /** Of the price of swapping two links, the new one bears more, since it will have to be removed one day too. */
    private static final double ADDING_SHARE = 0.75;

    static ArcWeights of(GroupConstraints constraints, Marks published) {
        Topology topology = constraints.topology();
        double swap = 2 * constraints.changePrice();
        return constraints.rearrange() == Rearrange.NEVER
                ? arc -> published.contains(arc) ? 0 : topology.cost(arc)
                : new ChangeWeighting(topology, published, ADDING_SHARE * swap, (1 - ADDING_SHARE) * swap);
    }

    @Override
    public double of(int arc) {
        return published.contains(arc) ? topology.cost(arc) - removing : topology.cost(arc) + adding;
    }

    @Override
    public double mostDiscount() {
        return removing;
    }
}
