package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.problem.GmstTree;
import dev.coppice.solver.graph.mst.SpanningTree;
import java.util.Arrays;

/**
 * Walks from one tree towards another, each step taking the cheapest of the guide's vertices that are still missing, and
 * descends from the best tree on the way. For d differences it takes O(d²m) time.
 */
final class PathRelinking {
    private PathRelinking() {}

    /** Starts from the descent's tree, and returns it if nothing lies between the two. */
    static SpanningTree towards(SpanningTree guide, SwitchDescent descent) {
        GmstTree tree = descent.tree();
        int[] missing = Arrays.stream(guide.vertices())
                .filter(vertex -> !tree.contains(vertex))
                .toArray();
        SpanningTree best = null;
        for (int left = missing.length; left > 1 && !descent.budget().isSpent(); left--) {
            int cheapest = 0;
            double lowest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < left; i++) {
                double cost = tree.costOfChoosing(missing[i]);
                if (cost < lowest) {
                    lowest = cost;
                    cheapest = i;
                }
            }
            tree.choose(missing[cheapest]);
            missing[cheapest] = missing[left - 1];
            best = best == null || tree.cost() < best.cost() ? tree.get() : best;
        }
        if (best != null) {
            tree.set(best);
        }
        return descent.everywhere();
    }
}
