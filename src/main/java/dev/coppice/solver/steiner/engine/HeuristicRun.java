package dev.coppice.solver.steiner.engine;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import dev.coppice.solver.search.Workers;
import dev.coppice.solver.steiner.bound.Dual;
import dev.coppice.solver.steiner.bound.DualAscent;
import dev.coppice.solver.steiner.bound.ReducedCostFixing;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Heuristic;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.Outcome;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.GraphEdits;
import dev.coppice.solver.steiner.reduce.Reducer;
import dev.coppice.solver.steiner.reduce.Reduction;

/** Runs one {@link Heuristic} on its own, with a lower bound beside it that ends the search early if it is met. */
public record HeuristicRun(Heuristic heuristic, int threads, long seed, Progress progress) {
    private static final double REDUCTION_SHARE = 0.3;
    private static final double BOUND_SHARE = 0.1;
    private static final double FIRST_SEARCH_SHARE = 0.3;

    /** Searches the problem as it is. */
    public Outcome solve(SteinerProblem problem, Budget whole) {
        PassTimer timer = new PassTimer(whole);
        Reduction tidy = Reduction.tidy(problem);
        Budget budget = timer.afterOnePass();
        Incumbent incumbent = new Incumbent(tidy.expand(firstTree(tidy.problem(), budget)), progress);
        incumbent.raiseBound(ascend(tidy, budget).bound());
        search(tidy, incumbent, budget);
        return Outcome.of(problem, incumbent.best(), incumbent.lowerBound());
    }

    /** Searches what the reduction tests leave, and then what is left once the best tree so far has ruled more out. */
    public Outcome reduceAndSolve(SteinerProblem problem, Budget whole) {
        PassTimer timer = new PassTimer(whole);
        Reduction tidy = Reduction.tidy(problem);
        Budget budget = timer.afterOnePass();
        Reduction reduction = Reducer.reduce(tidy, budget.share(REDUCTION_SHARE));
        Incumbent incumbent = new Incumbent(reduction.expand(firstTree(reduction.problem(), budget)), progress);
        Dual dual = ascend(reduction, budget);
        incumbent.raiseBound(dual.bound());
        search(reduction, incumbent, budget.share(FIRST_SEARCH_SHARE));
        if (!incumbent.isProven() && !budget.isSpent()) {
            GraphEdits edits = ReducedCostFixing.edits(reduction.problem(), dual, incumbent.cost(), budget);
            Reduction thinned = Reducer.edit(reduction, edits, budget);
            if (thinned == null) {
                incumbent.raiseBound(incumbent.cost());
            } else {
                search(Reducer.reduce(thinned, budget.share(REDUCTION_SHARE)), incumbent, budget);
            }
        }
        return Outcome.of(problem, incumbent.best(), incumbent.lowerBound());
    }

    private void search(Reduction reduction, Incumbent incumbent, Budget budget) {
        SteinerProblem problem = reduction.problem();
        if (incumbent.isProven() || budget.isSpent()) {
            return;
        }
        Incumbent shared = new Incumbent(firstTree(problem, budget), progress);
        shared.raiseBound(Math.max(incumbent.lowerBound(), problem.offset()));
        Workers.run(threads, budget.orWhen(shared::isProven), seed, (index, own, random) -> {
            heuristic.search(problem, shared, random, own);
            return index;
        });
        incumbent.offer(reduction.expand(shared.best()));
        incumbent.raiseBound(shared.lowerBound());
    }

    private static Dual ascend(Reduction reduction, Budget budget) {
        return DualAscent.run(reduction.problem(), reduction.problem().richest(), budget.share(BOUND_SHARE));
    }

    private static Solution firstTree(SteinerProblem problem, Budget budget) {
        TreeBuilder builder = new TreeBuilder(problem);
        builder.grow(problem.richest(), new int[0], builder.costs(), budget);
        return builder.solution();
    }
}
