package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.problem.ClusterTree;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.mst.SpanningTree;
import java.util.Arrays;

/**
 * The iterated local search of Ferreira, Ochi, Parada and Uchoa: give a cluster and those around it other vertices at
 * random, descend, and keep the result if it is cheaper. It ends when every cluster has been tried in vain.
 */
final class IteratedSearch {
    private IteratedSearch() {}

    static SpanningTree improve(SpanningTree start, SwitchDescent descent) {
        ClusterTree tree = descent.tree();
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
            if (ClusterTree.isCheaper(tree.cost(), best.cost())) {
                best = descent.everywhere();
                inVain = -1;
            }
        }
        return best;
    }

    private static void perturb(int cluster, SwitchDescent descent) {
        int[] members = descent.problem().clusters().members(cluster);
        if (members.length > 1) {
            int other = descent.tree().chosen(cluster) + descent.random().nextInt(1, members.length);
            descent.tree().choose(members[other % members.length]);
        }
    }
}
