package dev.coppice.planner.repair.cost;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.List;

/**
 * Builds what each arc weighs for one tree of a group: its price, and one surcharge for each limit that the group has.
 * An arc that is out of the question weighs infinity, so no search needs a cap to stay off it.
 */
public final class LinkWeighting {
    private final GroupConstraints constraints;
    private final List<Tree> siblings;
    private final Marks published;
    private final ArcWeights prices;
    private final ArcWeights ordinary;

    public LinkWeighting(GroupConstraints constraints, List<Tree> siblings, Marks published) {
        this.constraints = constraints;
        this.siblings = siblings;
        this.published = published;
        prices = ChangeWeighting.of(constraints, published);
        ordinary = build(Fallback.NONE);
    }

    public boolean isPublished(int arc) {
        return published.contains(arc);
    }

    /** Each arc's cost and the price of changing it, whether or not the group may use it. */
    public ArcWeights prices() {
        return prices;
    }

    public ArcWeights weights(Fallback fallback) {
        return fallback == Fallback.NONE ? ordinary : build(fallback);
    }

    private ArcWeights build(Fallback fallback) {
        ArcWeights weights = prices;
        if (!constraints.spec().avoid().isEmpty()) {
            weights = weights.plus(arc -> constraints.avoids(arc) ? POSITIVE_INFINITY : 0);
        }
        if (constraints.reservesBandwidth()) {
            weights = weights.plus(
                    new BandwidthSurcharge(constraints, siblings, surcharge(Fallback.PREEMPTION, fallback)));
        }
        return weights;
    }

    private double surcharge(Fallback needed, Fallback allowed) {
        return needed.compareTo(allowed) > 0 ? POSITIVE_INFINITY : constraints.deterrent();
    }
}
