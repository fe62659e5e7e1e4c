package dev.coppice.solver.steiner.move;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.function.IntToDoubleFunction;

/**
 * Cuts off every branch that costs more than the prizes that it collects (Johnson, Minkoff and Phillips). What is left is
 * the best subtree of the given tree that keeps its root. Linear time.
 */
public final class StrongPruning {
    private final double[] worth;
    private final IntList order = new IntList();

    public StrongPruning(int capacity) {
        worth = new double[capacity];
    }

    /**
     * Returns whether anything was cut. A branch that just pays its way stays.
     *
     * @param prizes by vertex; infinite for one that must stay
     */
    public boolean prune(Tree tree, IntToDoubleFunction prizes, ArcWeights weights) {
        int start = tree.mark();
        order.clear();
        tree.collectSubtree(tree.root(), order);
        for (int i = order.size() - 1; i >= 0; i--) {
            int vertex = order.get(i);
            worth[vertex] = prizes.applyAsDouble(vertex);
            int child = tree.firstChild(vertex);
            while (child != NONE) {
                int next = tree.nextSibling(child);
                double weight = weights.of(tree.parentArc(child));
                boolean deadEnd = tree.childCount(child) == 0 && !tree.isTerminal(child);
                if (deadEnd || Tolerance.isCheaper(worth[child], weight)) {
                    tree.removeSubtree(child);
                } else {
                    worth[vertex] += worth[child] - weight;
                }
                child = next;
            }
        }
        return tree.mark() > start;
    }
}
