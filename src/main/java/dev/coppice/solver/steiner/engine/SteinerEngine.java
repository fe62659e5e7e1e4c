package dev.coppice.solver.steiner.engine;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import dev.coppice.solver.search.Workers;
import dev.coppice.solver.steiner.improve.PrizeMoves;
import dev.coppice.solver.steiner.improve.SweepDescent;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.Outcome;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.Reducer;
import dev.coppice.solver.steiner.reduce.Reduction;
import java.util.SplittableRandom;

/**
 * Finds a cheap Steiner tree and a lower bound, and stops early when they meet. It reduces the problem to a kernel, on
 * which each thread runs a {@link Portfolio} of searches. With one thread and a budget of work, the same call always gives
 * the same tree.
 */
public record SteinerEngine(int threads, long seed, Progress progress) {
    private static final double REDUCTION_SHARE = 0.2;
    private static final double FIRST_TREE_SHARE = 0.5;
    private static final double PRESOLVE_SHARE = 0.3;

    /** Reducing must leave time for a first tree, which cannot be cut short. */
    private static final int REDUCTION_PASSES = 5;

    /**
     * Solves a classic Steiner problem over the enabled edges of a graph, which is only read.
     *
     * @param startEdges a tree to start from, or part of one, or none; the result is no dearer than a whole one
     * @throws IllegalArgumentException if there is no terminal, or the terminals are not connected
     */
    public static Outcome solve(Graph graph, int[] terminals, int[] startEdges, Budget budget, int threads, long seed) {
        if (terminals.length == 0) {
            throw new IllegalArgumentException("a tree needs a terminal");
        }
        return new SteinerEngine(threads, seed, Progress.NONE)
                .solve(SteinerProblem.classic(graph, terminals), startEdges, budget);
    }

    /** The same for a prize at each vertex, which is infinite at the root and at every other terminal. */
    public static Outcome solve(Graph graph, double[] prizes, int[] startEdges, Budget budget, int threads, long seed) {
        return new SteinerEngine(threads, seed, Progress.NONE)
                .solve(new SteinerProblem(graph, prizes, 0), startEdges, budget);
    }

    /** Always returns a tree, even on a budget that is spent. */
    public Outcome solve(SteinerProblem problem, int[] startEdges, Budget whole) {
        PassTimer timer = new PassTimer(whole);
        Reduction reduction = Reduction.tidy(problem);
        Budget budget = timer.afterOnePass();
        if (timer.allowsPasses(REDUCTION_PASSES)) {
            reduction = Reducer.reduce(reduction, budget.share(REDUCTION_SHARE));
        }
        Incumbent incumbent = new Incumbent(
                reduction.expand(firstTree(reduction.problem(), budget.share(FIRST_TREE_SHARE))), progress);
        incumbent.raiseBound(reduction.problem().offset());
        if (startEdges.length > 0) {
            incumbent.offer(follow(problem, startEdges, budget));
        }
        if (!incumbent.isProven()) {
            SplittableRandom random = new SplittableRandom(seed);
            reduction = Presolve.run(reduction, incumbent, random, budget.share(PRESOLVE_SHARE));
        }
        if (!incumbent.isProven() && !budget.isSpent()) {
            search(reduction, incumbent, budget);
        }
        return Outcome.of(problem, incumbent.best(), incumbent.lowerBound());
    }

    private void search(Reduction reduction, Incumbent incumbent, Budget budget) {
        SteinerProblem kernel = reduction.problem();
        Incumbent shared =
                new Incumbent(follow(kernel, reduction.project(incumbent.best().edges()), budget), progress);
        shared.raiseBound(incumbent.lowerBound());
        Workers.run(threads, budget.orWhen(shared::isProven), seed, (index, own, random) -> {
            new Portfolio(kernel, shared, random).run(index == 0, own);
            return index;
        });
        incumbent.offer(reduction.expand(shared.best()));
        incumbent.raiseBound(shared.lowerBound());
    }

    private Solution firstTree(SteinerProblem problem, Budget budget) {
        TreeBuilder builder = new TreeBuilder(problem);
        builder.grow(problem.richest(), problem.optionals(), builder.costs(), budget);
        new PrizeMoves(builder).improve(builder.costs(), budget);
        return budget.isSpent() ? builder.solution() : new SweepDescent(builder).run(budget);
    }

    private static Solution follow(SteinerProblem problem, int[] edges, Budget budget) {
        TreeBuilder builder = new TreeBuilder(problem);
        builder.follow(edges, budget);
        return builder.solution();
    }
}
