package dev.coppice.solver.gmst.move;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import java.util.BitSet;

/**
 * The local search of Ferreira, Ochi, Parada and Uchoa, "A GRASP-based approach to the generalized minimum spanning tree
 * problem": visit the members in turn and serve each at its best candidate, until no switch pays.
 *
 * <p>A member is visited again only after a switch that affects it. A visit tries each of its candidates once.
 */
public final class VertexSwitch {
    private VertexSwitch() {}

    /** Visits the given members in order, then those that switches affect. Returns whether any switched. */
    public static boolean descend(Choices choices, IntList members, Budget budget) {
        IntList queue = new IntList();
        BitSet waiting = new BitSet();
        enqueue(members, queue, waiting);
        IntList affected = new IntList();
        boolean switched = false;
        for (int next = 0; next < queue.size() && !budget.isSpent(); next++) {
            int member = queue.get(next);
            if (chooseBest(choices, member)) {
                switched = true;
                affected.clear();
                choices.listAffected(member, affected);
                enqueue(affected, queue, waiting);
            }
            waiting.clear(member);
            budget.spend(1);
        }
        return switched;
    }

    private static boolean chooseBest(Choices choices, int member) {
        int first = choices.chosen(member);
        boolean switched = false;
        for (int candidate = 0; candidate < choices.candidateCount(member); candidate++) {
            switched |= candidate != first && choices.trySwitch(member, candidate);
        }
        return switched;
    }

    private static void enqueue(IntList members, IntList queue, BitSet waiting) {
        for (int i = 0; i < members.size(); i++) {
            if (!waiting.get(members.get(i))) {
                waiting.set(members.get(i));
                queue.add(members.get(i));
            }
        }
    }
}
