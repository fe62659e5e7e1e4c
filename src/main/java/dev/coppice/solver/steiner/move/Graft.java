package dev.coppice.solver.steiner.move;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.function.IntPredicate;

/**
 * Connects the nearest of some targets to a tree by a shortest path. The search starts at the targets, so its cost
 * depends on how far they are from the tree, and not on the size of the tree or the graph.
 */
public final class Graft {
    private final Dijkstra search;
    private final IntList path = new IntList();
    private int junction = NONE;

    public Graft(Dijkstra search) {
        this.search = search;
    }

    /** The weight of the path, or infinity if none is lighter than the limit. */
    public double price(Tree tree, int[] targets, ArcWeights weights, double limit) {
        return price(tree::contains, targets, weights, limit);
    }

    /**
     * Prices a path from those vertices of the tree that are junctions, as all above a junction must be too. It may pass
     * through the others, and then takes their branches over.
     */
    public double price(IntPredicate junctions, int[] targets, ArcWeights weights, double limit) {
        search.reset();
        search.aimAt(junctions, limit);
        for (int target : targets) {
            search.start(target);
        }
        junction = search.next(limit);
        while (junction != NONE && !junctions.test(junction)) {
            search.expandBackwards(junction, weights);
            junction = search.next(limit);
        }
        return junction == NONE ? POSITIVE_INFINITY : search.distance(junction);
    }

    /** Lays the path just priced, before any other search, and returns the target that it reaches. */
    public int apply(Tree tree) {
        int vertex = junction;
        path.clear();
        while (search.arcTo(vertex) != NONE) {
            int arc = Graph.reverse(search.arcTo(vertex));
            path.add(arc);
            vertex = tree.graph().head(arc);
        }
        tree.lay(path);
        return vertex;
    }
}
