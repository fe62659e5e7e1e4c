package dev.coppice.solver.prize;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import dev.coppice.solver.steiner.engine.SteinerEngine;
import dev.coppice.solver.steiner.problem.Outcome;
import dev.coppice.solver.steiner.problem.SteinerProblem;

/** The {@link SteinerEngine} with the moves that choose customers. It takes classic problems too. */
public final class PrizeEngine {
    private PrizeEngine() {}

    public static SteinerEngine create(int threads, long seed, Progress progress) {
        return new SteinerEngine(CustomerSelection::new, threads, seed, progress);
    }

    /**
     * Minimises the cost of a tree's edges plus the prizes that it forgoes, over the enabled edges of a graph.
     *
     * @param prizes by vertex; infinite for the root and every other required vertex
     * @param startEdges a tree to start from, or part of one, or none
     * @throws IllegalArgumentException if the required vertices are not connected
     */
    public static Outcome solve(Graph graph, double[] prizes, int[] startEdges, Budget budget, int threads, long seed) {
        return create(threads, seed, Progress.NONE).solve(new SteinerProblem(graph, prizes, 0), startEdges, budget);
    }
}
