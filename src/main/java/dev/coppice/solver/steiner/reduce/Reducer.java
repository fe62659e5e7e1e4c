package dev.coppice.solver.steiner.reduce;

import dev.coppice.solver.graph.Voronoi;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the tests that need no bound, round after round, until a round gains little. */
public final class Reducer {
    /** A round that leaves more of the problem than this is the last. */
    private static final double STALLED = 0.98;

    /** Rebuilding a problem passes over it several times. */
    private static final int REBUILD_PASSES = 6;

    private Reducer() {}

    /** Extends a reduction by all the tests. It may be cut short at any point. */
    public static Reduction reduce(Reduction start, Budget budget) {
        Reduction reduction = start;
        int before = Integer.MAX_VALUE;
        while (reduction.problem().size() < STALLED * before && !budget.isSpent()) {
            before = reduction.problem().size();
            reduction = removeEdges(reduction, budget);
            if (reduction.problem().terminals().length > 1 && !budget.isSpent()) {
                GraphEdits edits = new GraphEdits(reduction.problem());
                NearestVertices.run(edits, regions(reduction.problem(), budget));
                reduction = apply(reduction, edits, budget);
            }
        }
        return reduction;
    }

    /** Extends a reduction by edits of its problem; null if they leave no solution. */
    public static @Nullable Reduction edit(Reduction reduction, GraphEdits edits, Budget budget) {
        budget.spend((long) REBUILD_PASSES * edits.problem.size());
        Reduction step = edits.apply();
        return step == null ? null : reduction.then(step);
    }

    private static Reduction removeEdges(Reduction reduction, Budget budget) {
        GraphEdits edits = new GraphEdits(reduction.problem());
        if (edits.problem.terminals().length > 0) {
            BottleneckDistances.run(edits, regions(edits.problem, budget));
        }
        LongEdges.run(edits, budget.share(0.7));
        LowDegrees.run(edits);
        return apply(reduction, edits, budget);
    }

    private static Voronoi regions(SteinerProblem problem, Budget budget) {
        Voronoi regions = new Voronoi(problem.graph());
        budget.spend(3 * regions.draw(problem.terminals(), problem.graph()::arcCost, Double.POSITIVE_INFINITY));
        return regions;
    }

    private static Reduction apply(Reduction reduction, GraphEdits edits, Budget budget) {
        return edits.count() == 0 ? reduction : Objects.requireNonNull(edit(reduction, edits, budget));
    }
}
