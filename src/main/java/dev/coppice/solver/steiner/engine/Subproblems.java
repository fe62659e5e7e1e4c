package dev.coppice.solver.steiner.engine;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.GraphEdits;
import dev.coppice.solver.steiner.reduce.Reduction;
import java.util.List;
import java.util.SplittableRandom;

/** Searches parts of a problem by {@link BranchAndBound}, each for as much work as its size deserves. */
record Subproblems(SteinerProblem problem, SplittableRandom random) {
    private static final int WORK_PER_ELEMENT = 1500;

    /** The best tree found, or else the one to beat, and whether the part holds nothing better. */
    record Result(Solution best, boolean complete) {}

    /** Recombines trees: the best that their edges can make. Whatever they agree on is reduced away at once. */
    Solution recombine(List<Solution> parents, Budget budget) {
        GraphEdits union = GraphEdits.withoutEdges(problem);
        Solution best = parents.get(0);
        for (Solution parent : parents) {
            best = parent.isCheaperThan(best) ? parent : best;
            for (int edge : parent.edges()) {
                union.keepEdge(edge);
            }
        }
        return search(union, best, budget).best();
    }

    Result search(GraphEdits part, Solution toBeat, Budget budget) {
        budget.spend(2L * problem.size());
        Reduction reduction = part.apply();
        if (reduction == null) {
            return new Result(toBeat, true);
        }
        Incumbent incumbent = new Incumbent(toBeat, Progress.NONE);
        BranchAndBound search = new BranchAndBound(reduction, incumbent, random);
        Budget allowed =
                budget.atMost((long) WORK_PER_ELEMENT * reduction.problem().size());
        while (search.canGoOn() && !allowed.isSpent()) {
            search.step(allowed);
        }
        return new Result(incumbent.best(), search.isComplete());
    }
}
