package dev.coppice.solver.steiner.improve;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.move.Graft;
import dev.coppice.solver.steiner.move.StrongPruning;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.tree.Tree;

/**
 * Decides which optional terminals a builder's tree serves, by the planner's two moves: {@link StrongPruning} drops those
 * that do not pay, and a {@link Graft} connects each that does. The tree holds those that it serves as terminals.
 */
public final class PrizeMoves {
    private final SteinerProblem problem;
    private final Tree tree;
    private final Dijkstra search;
    private final StrongPruning pruning;
    private final Graft graft;

    public PrizeMoves(TreeBuilder builder) {
        problem = builder.problem();
        tree = builder.tree();
        search = builder.search();
        pruning = new StrongPruning(problem.graph().vertexCount());
        graft = new Graft(search);
    }

    /** Returns whether the tree has changed. */
    public boolean improve(ArcWeights weights, Budget budget) {
        if (problem.optionals().length == 0) {
            return false;
        }
        // The key moves pass through optional terminals without noticing them.
        for (int optional : problem.optionals()) {
            if (tree.contains(optional) && !tree.isTerminal(optional)) {
                tree.require(optional);
            }
        }
        boolean changed = pruning.prune(tree, problem::prize, weights);
        for (int i = 0; i < problem.optionals().length && !budget.isSpent(); i++) {
            long before = search.work();
            changed |= connect(problem.optionals()[i], weights, false);
            budget.spend(2 * (search.work() - before) + 20);
        }
        return changed;
    }

    /**
     * Connects a vertex with a prize if the prizes along its path pay for that, and returns whether it did. The path may
     * weigh up to twice the vertex's own prize.
     *
     * @param onTies whether it is enough to break even
     */
    public boolean connect(int vertex, ArcWeights weights, boolean onTies) {
        double price = tree.contains(vertex)
                ? Double.POSITIVE_INFINITY
                : graft.price(tree, new int[] {vertex}, weights, 2 * problem.prize(vertex));
        if (price == Double.POSITIVE_INFINITY) {
            return false;
        }
        int mark = tree.mark();
        graft.apply(tree);
        IntList path = tree.changeSince(mark).added();
        double prizes = 0;
        for (int i = 0; i < path.size(); i++) {
            int passed = tree.graph().head(path.get(i));
            if (problem.prize(passed) > 0) {
                tree.require(passed);
                prizes += problem.prize(passed);
            }
        }
        boolean pays = onTies ? price <= prizes : Tolerance.isCheaper(price, prizes);
        if (!pays) {
            tree.rollBack(mark);
        }
        return pays;
    }
}
