package dev.coppice.solver.steiner.move;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.steiner.tree.Tree;

/**
 * The shortest-path heuristic of Takahashi and Matsuyama: again and again, connect the terminal that is nearest to the
 * tree. From a bare root the result costs less than twice the optimum. It is one Dijkstra search in which each new path
 * becomes a start, so it is O(k m log n) for k terminals at worst, and near O(m log n) in practice.
 */
public final class ShortestPathGrowth {
    private final Dijkstra search;
    private final Marks wanted;

    public ShortestPathGrowth(Dijkstra search, int capacity) {
        this.search = search;
        wanted = new Marks(capacity);
    }

    /** Connects and requires each terminal that can be reached, and returns whether all could. */
    public boolean grow(Tree tree, int[] terminals, ArcWeights weights) {
        int missing = 0;
        wanted.clear();
        for (int terminal : terminals) {
            missing += !tree.contains(terminal) && wanted.add(terminal) ? 1 : 0;
        }
        search.reset();
        for (int i = 0; i < tree.size(); i++) {
            search.start(tree.vertexAt(i));
        }
        for (int vertex = search.next(); vertex != NONE && missing > 0; vertex = search.next()) {
            if (wanted.contains(vertex) && !tree.contains(vertex)) {
                layPath(tree, vertex);
                missing--;
            } else {
                search.expand(vertex, weights);
            }
        }
        for (int terminal : terminals) {
            if (tree.contains(terminal)) {
                tree.require(terminal);
            }
        }
        return missing == 0;
    }

    private void layPath(Tree tree, int terminal) {
        int vertex = terminal;
        while (!tree.contains(vertex)) {
            int arc = search.arcTo(vertex);
            tree.attach(arc);
            search.start(vertex);
            vertex = tree.graph().tail(arc);
        }
    }
}
