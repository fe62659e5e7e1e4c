package dev.coppice.solver.prize;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Permutations;
import dev.coppice.solver.steiner.improve.PrizeMoves;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.SplittableRandom;

/**
 * The construction of K-TS: from a random optional terminal, connect the others in random order wherever that does not
 * lose.
 */
final class RandomStart {
    private RandomStart() {}

    /** Terminals that the budget leaves no time to connect one by one are connected all at once. */
    static Solution build(TreeBuilder builder, SplittableRandom random, Budget budget) {
        SteinerProblem problem = builder.problem();
        Tree tree = builder.tree();
        PrizeMoves moves = new PrizeMoves(builder);
        int[] order = Permutations.random(problem.graph().vertexCount(), random);
        tree.reset(problem.randomRoot(random));
        for (int before = 0; tree.size() > before; ) {
            before = tree.size();
            for (int vertex : order) {
                if (problem.prize(vertex) > 0 && !tree.contains(vertex) && !budget.isSpent()) {
                    long work = builder.search().work();
                    moves.connect(vertex, builder.costs(), true);
                    budget.spend(1 + builder.search().work() - work);
                }
            }
        }
        builder.complete(new int[0], builder.costs(), budget);
        builder.cleanUp(budget);
        return builder.solution();
    }
}
