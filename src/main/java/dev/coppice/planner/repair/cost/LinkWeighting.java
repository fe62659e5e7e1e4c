package dev.coppice.planner.repair.cost;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Marks;
import java.util.List;

/**
 * Builds what each arc weighs for one tree of a group: its price, and one surcharge for each limit that the group has.
 * An arc that is out of the question weighs infinity, so no search needs a cap to stay off it.
 */
public final class LinkWeighting {
    /** One arc of a fallback deters like this many of the one before it. */
    private static final double ESCALATION = 64;

    private final GroupConstraints constraints;
    private final List<DraftedTree> others;
    private final int root;
    private final Marks published;
    private final ArcWeights prices;
    private final ArcWeights withinLimits;
    private final ArcWeights ordinary;

    public LinkWeighting(GroupConstraints constraints, int root, List<DraftedTree> others, Marks published) {
        this.constraints = constraints;
        this.root = root;
        this.others = others;
        this.published = published;
        prices = ChangeWeighting.of(constraints, published);
        withinLimits = limited(Fallback.NONE);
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

    /** Whether the hard limits let the tree have an arc, be it drained or shunned, without pre-empting anybody. */
    public boolean isWithinLimits(int arc) {
        return withinLimits.of(arc) < POSITIVE_INFINITY;
    }

    private ArcWeights build(Fallback fallback) {
        Topology topology = constraints.topology();
        ArcWeights weights = fallback == Fallback.PREEMPTION ? limited(fallback) : withinLimits;
        if (constraints.offers(Fallback.SHUNNED)) {
            double surcharge = surcharge(Fallback.SHUNNED, fallback);
            weights = weights.plus(arc -> topology.isShunned(arc) ? surcharge : 0);
        }
        if (constraints.offers(Fallback.DRAINED)) {
            double surcharge = surcharge(Fallback.DRAINED, fallback);
            weights = weights.plus(arc -> topology.isDrained(arc, root) ? surcharge : 0);
        }
        return weights;
    }

    private ArcWeights limited(Fallback fallback) {
        ArcWeights weights = prices;
        if (!constraints.spec().avoid().isEmpty()) {
            weights = weights.plus(arc -> constraints.avoids(arc) ? POSITIVE_INFINITY : 0);
        }
        if (constraints.reservesBandwidth()) {
            weights =
                    weights.plus(new BandwidthSurcharge(constraints, others, surcharge(Fallback.PREEMPTION, fallback)));
        }
        return weights;
    }

    private double surcharge(Fallback needed, Fallback allowed) {
        return needed.compareTo(allowed) > 0
                ? POSITIVE_INFINITY
                : constraints.deterrent() * Math.pow(ESCALATION, needed.compareTo(Fallback.SHUNNED));
    }
}
