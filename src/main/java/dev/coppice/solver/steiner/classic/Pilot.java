package dev.coppice.solver.steiner.classic;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Heuristic;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.GraphEdits;
import dev.coppice.solver.steiner.reduce.Reducer;
import dev.coppice.solver.steiner.reduce.Reduction;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * The pilot method of Duin and Voss, as the key-path tabu search paper describes it. It looks ahead with cheapest insertion
 * from every vertex, commits to the first step of the best run by contracting it, and repeats. Up to k n runs in all.
 */
public final class Pilot implements Heuristic {
    @Override
    public void search(SteinerProblem problem, Incumbent incumbent, SplittableRandom random, Budget budget) {
        Reduction master = Reduction.identity(problem);
        while (master.problem().terminals().length > 1 && !budget.isSpent()) {
            TreeBuilder builder = new TreeBuilder(master.problem());
            int start = bestStart(builder, master, incumbent, budget);
            master = Objects.requireNonNull(Reducer.edit(master, firstStep(builder, start), budget));
        }
    }

    private static int bestStart(TreeBuilder builder, Reduction master, Incumbent incumbent, Budget budget) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int start = 0; start < master.problem().graph().vertexCount() && !budget.isSpent(); start++) {
            builder.grow(start, new int[0], builder.costs(), budget);
            Solution completed = builder.solution();
            if (completed.cost() < least) {
                best = start;
                least = completed.cost();
                incumbent.offer(master.expand(completed));
            }
        }
        return best;
    }

    /** Joins two terminals: the start and its nearest, or the two nearest to a start that is none. */
    private static GraphEdits firstStep(TreeBuilder builder, int start) {
        SteinerProblem problem = builder.problem();
        Tree tree = builder.tree();
        tree.reset(start);
        for (int joined = problem.isTerminal(start) ? 1 : 0; joined < 2; joined++) {
            int[] others = Arrays.stream(problem.terminals())
                    .filter(t -> !tree.contains(t))
                    .toArray();
            if (others.length > 0) {
                builder.connectNearest(others);
            }
        }
        GraphEdits step = new GraphEdits(problem);
        for (int arc : tree.arcs()) {
            step.contract(Graph.edgeOf(arc));
        }
        return step;
    }
}
