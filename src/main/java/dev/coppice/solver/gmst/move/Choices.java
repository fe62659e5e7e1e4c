package dev.coppice.solver.gmst.move;

import dev.coppice.solver.graph.IntList;

/**
 * A tree that serves each member at one of its candidates, and can try another. In a generalized spanning tree a member
 * is a cluster, and its candidates are its vertices.
 */
public interface Choices {
    int memberCount();

    /** A member's candidates are numbered from zero up to this count. */
    int candidateCount(int member);

    /** The candidate that serves the member now. */
    int chosen(int member);

    /** Serves the member at another candidate if that pays, or else changes nothing. Charges its own work. */
    boolean trySwitch(int member, int candidate);

    /** Appends the members for which a switch may have begun to pay, now that this one has switched. */
    default void listAffected(int member, IntList members) {
        for (int other = 0; other < memberCount(); other++) {
            members.add(other);
        }
    }
}
