package dev.coppice.solver.steiner.tree;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;

/** The delay from a tree's root to its vertices. */
public final class TreeDelays {
    private final double[] delayTo;
    private final IntList order = new IntList();

    public TreeDelays(int capacity) {
        delayTo = new double[capacity];
    }

    /** The delay to one vertex, in time proportional to its depth. */
    public static double toVertex(Tree tree, int vertex, ArcWeights delays) {
        double delay = 0;
        for (int current = vertex; tree.parentArc(current) != NONE; current = tree.parent(current)) {
            delay += delays.of(tree.parentArc(current));
        }
        return delay;
    }

    /** Measures the whole tree for {@link #to}, and returns the largest delay. */
    public double measure(Tree tree, ArcWeights delays) {
        order.clear();
        tree.collectSubtree(tree.root(), order);
        delayTo[tree.root()] = 0;
        double largest = 0;
        for (int i = 1; i < order.size(); i++) {
            int vertex = order.get(i);
            delayTo[vertex] = delayTo[tree.parent(vertex)] + delays.of(tree.parentArc(vertex));
            largest = Math.max(largest, delayTo[vertex]);
        }
        return largest;
    }

    public double to(int vertex) {
        return delayTo[vertex];
    }
}
