package dev.coppice.solver.steiner.move;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.steiner.tree.Tree;

/**
 * Connects the nearest of some targets to a tree by a shortest path. The search starts at the targets, so its cost
 * depends on how far they are from the tree, and not on the size of the tree or the graph.
 */
public final class Graft {
    private final Dijkstra search;
    private int junction = NONE;

    public Graft(Dijkstra search) {
        this.search = search;
    }

    /** The weight of the path, or infinity if none is lighter than the limit. */
    public double price(Tree tree, int[] targets, ArcWeights weights, double limit) {
        search.reset();
        search.aimAt(tree::contains, limit);
        for (int target : targets) {
            search.start(target);
        }
        junction = search.next(limit);
        while (junction != NONE && !tree.contains(junction)) {
            search.expandBackwards(junction, weights);
            junction = search.next(limit);
        }
        return junction == NONE ? POSITIVE_INFINITY : search.distance(junction);
    }

    /** Lays the path just priced, before any other search, and returns the target that it reaches. */
    public int apply(Tree tree) {
        int vertex = junction;
        while (search.arcTo(vertex) != NONE) {
            int arc = Graph.reverse(search.arcTo(vertex));
            tree.attach(arc);
            vertex = tree.graph().head(arc);
        }
        return vertex;
    }
}
