package dev.coppice.solver.prize;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.CustomerMoves;
import dev.coppice.solver.steiner.move.Graft;
import dev.coppice.solver.steiner.move.StrongPruning;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.Tree;

/**
 * Decides which customers a tree serves during a descent. It prunes the branches that do not pay, and connects each
 * customer that does.
 */
final class CustomerSelection implements CustomerMoves {
    private final SteinerProblem problem;
    private final Dijkstra search;
    private final StrongPruning pruning;
    private final ConnectCustomer connection;

    CustomerSelection(SteinerProblem problem, Dijkstra search) {
        this.problem = problem;
        this.search = search;
        int count = problem.graph().vertexCount();
        pruning = new StrongPruning(count);
        connection = new ConnectCustomer(new Graft(search));
    }

    @Override
    public boolean improve(Tree tree, ArcWeights weights, Budget budget) {
        if (problem.customers().length == 0) {
            return false;
        }
        // The key moves pass through customers without noticing them.
        for (int customer : problem.customers()) {
            if (tree.contains(customer) && !tree.isTerminal(customer)) {
                tree.require(customer);
            }
        }
        boolean changed = pruning.prune(tree, problem::prize, weights);
        for (int customer : problem.customers()) {
            if (budget.isSpent()) {
                break;
            }
            long before = search.work();
            if (!tree.contains(customer)) {
                changed |= connect(tree, customer, weights);
            }
            budget.spend(2 * (search.work() - before) + 20);
        }
        return changed;
    }

    /** The path may cost up to twice the prize, since it can collect others on its way. */
    private boolean connect(Tree tree, int customer, ArcWeights weights) {
        int mark = tree.mark();
        double prize = problem.prize(customer);
        boolean pays =
                Change.isCheaper(prize, prize + connection.connect(tree, customer, problem::prize, weights, 2 * prize));
        if (!pays) {
            tree.rollBack(mark);
        }
        return pays;
    }
}
