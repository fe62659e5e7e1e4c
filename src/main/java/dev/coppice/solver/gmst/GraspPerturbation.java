package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.problem.GmstTree;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Tolerance;
import java.util.Arrays;

/**
 * The iterated local search of Ferreira, Ochi, Parada and Uchoa: give a cluster and those around it other vertices at
 * random, descend, and keep the result if it is cheaper. It ends when every cluster has been tried in vain.
 */
final class GraspPerturbation {
    private GraspPerturbation() {}

    static SpanningTree improve(SpanningTree start, SwitchDescent descent) {
        GmstTree tree = descent.tree();
        IntList order = descent.problem().clusters().shuffled(descent.random());
        SpanningTree best = start;
        for (int turn = 0, inVain = 0;
                inVain < order.size() && !descent.budget().isSpent();
                turn++, inVain++) {
            int centre = order.get(turn % order.size());
            IntList changed = new IntList();
            changed.add(centre);
            Arrays.stream(descent.problem().surroundings(centre)).forEach(changed::add);
            tree.set(best);
            for (int i = 0; i < changed.size(); i++) {
                perturb(changed.get(i), descent);
            }
            descent.around(changed);
            if (Tolerance.isCheaper(tree.cost(), best.cost())) {
                best = descent.everywhere();
                inVain = -1;
            }
        }
        return best;
    }

    private static void perturb(int cluster, SwitchDescent descent) {
        int[] vertices = descent.problem().clusters().vertices(cluster);
        if (vertices.length > 1) {
            int other = descent.tree().chosen(cluster) + descent.random().nextInt(1, vertices.length);
            descent.tree().choose(vertices[other % vertices.length]);
        }
    }
}
