package dev.coppice.solver.steiner.classic;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Heuristic;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The Takahashi-Matsuyama heuristic with its clean-up, which the key-path tabu search paper calls CHINS, and its forms that
 * keep the best of many starts. Each run is near O(m log n), and costs less than twice the optimum.
 */
public enum CheapestInsertion implements Heuristic {
    /** From the first terminal. */
    ONCE,
    /** From each terminal: CHINS-N. */
    EACH_TERMINAL,
    /** From each vertex: CHINS-V. */
    EACH_VERTEX,
    /** From the shortest path between the first terminal and each other: CHINS-nV. */
    EACH_PATH_TO_ONE,
    /** From the shortest path between each pair of terminals: CHINS-NN. */
    EACH_PAIR;

    @Override
    public void search(SteinerProblem problem, Incumbent incumbent, SplittableRandom random, Budget budget) {
        int[] terminals = problem.terminals();
        int[] starts = switch (this) {
            case ONCE, EACH_PATH_TO_ONE -> new int[] {terminals[0]};
            case EACH_TERMINAL, EACH_PAIR -> terminals;
            case EACH_VERTEX ->
                IntStream.range(0, problem.graph().vertexCount()).toArray();
        };
        TreeBuilder builder = new TreeBuilder(problem);
        for (int start : starts) {
            for (int end : this == EACH_PATH_TO_ONE || this == EACH_PAIR ? terminals : new int[] {start}) {
                if (budget.isSpent()) {
                    return;
                }
                builder.tree().reset(start);
                builder.connectNearest(new int[] {end});
                builder.complete(new int[0], builder.costs(), budget);
                builder.cleanUp(budget);
                incumbent.offer(builder.solution());
            }
        }
    }
}
