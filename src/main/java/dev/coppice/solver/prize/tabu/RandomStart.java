package dev.coppice.solver.prize.tabu;

import dev.coppice.solver.prize.ConnectCustomer;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.move.Graft;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.SplittableRandom;

/** The construction of K-TS: from a random customer, connect the others in random order wherever that does not lose. */
final class RandomStart {
    private RandomStart() {}

    /** Terminals that the budget leaves no time to connect one by one are connected all at once. */
    static Solution build(TreeBuilder builder, SplittableRandom random, Budget budget) {
        SteinerProblem problem = builder.problem();
        Tree tree = builder.tree();
        ConnectCustomer connection = new ConnectCustomer(new Graft(builder.search()));
        int[] order = shuffled(problem.graph().vertexCount(), random);
        tree.reset(problem.randomRoot(random));
        for (int before = 0; tree.size() > before; ) {
            before = tree.size();
            for (int vertex : order) {
                double prize = problem.prize(vertex);
                if (prize > 0 && !tree.contains(vertex) && !budget.isSpent()) {
                    int mark = tree.mark();
                    long work = builder.search().work();
                    if (connection.connect(tree, vertex, problem::prize, builder.costs(), 2 * prize) < 0) {
                        tree.rollBack(mark);
                    }
                    budget.spend(1 + builder.search().work() - work);
                }
            }
        }
        builder.complete(new int[0], builder.costs(), budget);
        builder.cleanUp(budget);
        return builder.solution();
    }

    static int[] shuffled(int count, SplittableRandom random) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }
}
