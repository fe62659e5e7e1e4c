package dev.coppice.solver.steiner.engine;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.bound.Dual;
import dev.coppice.solver.steiner.bound.DualAscent;
import dev.coppice.solver.steiner.bound.ReducedCostFixing;
import dev.coppice.solver.steiner.improve.SweepDescent;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.GraphEdits;
import dev.coppice.solver.steiner.reduce.Reducer;
import dev.coppice.solver.steiner.reduce.Reduction;
import java.util.SplittableRandom;

/**
 * Shrinks a problem to its kernel. Reduction tests, dual ascent from changing roots, trees built along the dual, and
 * fixing by reduced costs feed each other, and often leave nothing. The best tree's edges are spared, so that the searches
 * can go on from it.
 */
final class Presolve {
    private static final double STALLED = 0.97;
    private static final int STALLED_ROUNDS = 2;

    private Presolve() {}

    static Reduction run(Reduction start, Incumbent incumbent, SplittableRandom random, Budget budget) {
        Reduction reduction = start;
        for (int stalled = 0; stalled < STALLED_ROUNDS && !budget.isSpent(); ) {
            SteinerProblem problem = reduction.problem();
            Dual dual = DualAscent.run(problem, problem.randomRoot(random), budget.share(0.7));
            incumbent.raiseBound(dual.bound());
            if (incumbent.isProven() || budget.isSpent()) {
                break;
            }
            TreeBuilder builder = new TreeBuilder(problem);
            DualGuide.grow(builder, dual, budget);
            incumbent.offer(reduction.expand(new SweepDescent(builder).run(budget)));
            if (incumbent.isProven() || budget.isSpent()) {
                break;
            }
            GraphEdits edits = ReducedCostFixing.edits(problem, dual, incumbent.cost(), budget);
            for (int edge : reduction.project(incumbent.best().edges())) {
                edits.keepEdge(edge);
            }
            Reduction thinned = Reducer.edit(reduction, edits, budget);
            if (thinned == null) {
                incumbent.raiseBound(incumbent.cost());
                break;
            }
            reduction = Reducer.reduce(thinned, budget);
            stalled = reduction.problem().size() < STALLED * problem.size() ? 0 : stalled + 1;
        }
        return reduction;
    }
}
