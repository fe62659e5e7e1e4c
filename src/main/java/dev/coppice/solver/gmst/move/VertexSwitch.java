package dev.coppice.solver.gmst.move;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import java.util.BitSet;

/**
 * The local search of Ferreira, Ochi, Parada and Uchoa, "A GRASP-based approach to the generalized minimum spanning tree
 * problem": visit the clusters in turn and serve each at its best candidate, until no switch pays.
 *
 * <p>A cluster is visited again only after a switch that affects it. A visit tries each of its candidates once.
 */
public final class VertexSwitch {
    private VertexSwitch() {}

    /** Visits the given clusters in order, then those that switches affect. Returns whether any switched. */
    public static boolean descend(Choices choices, IntList clusters, Budget budget) {
        IntList queue = new IntList();
        BitSet waiting = new BitSet();
        enqueue(clusters, queue, waiting);
        IntList affected = new IntList();
        boolean switched = false;
        for (int next = 0; next < queue.size() && !budget.isSpent(); next++) {
            int cluster = queue.get(next);
            if (chooseBest(choices, cluster)) {
                switched = true;
                affected.clear();
                choices.listAffected(cluster, affected);
                enqueue(affected, queue, waiting);
            }
            waiting.clear(cluster);
            budget.spend(1);
        }
        return switched;
    }

    private static boolean chooseBest(Choices choices, int cluster) {
        int first = choices.chosen(cluster);
        boolean switched = false;
        for (int candidate = 0; candidate < choices.candidateCount(cluster); candidate++) {
            switched |= candidate != first && choices.trySwitch(cluster, candidate);
        }
        return switched;
    }

    private static void enqueue(IntList clusters, IntList queue, BitSet waiting) {
        for (int i = 0; i < clusters.size(); i++) {
            if (!waiting.get(clusters.get(i))) {
                waiting.set(clusters.get(i));
                queue.add(clusters.get(i));
            }
        }
    }
}
