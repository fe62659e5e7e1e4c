package dev.coppice.solver.gmst.move;

import dev.coppice.solver.graph.IntList;

/** A tree that serves each cluster at one of its candidates, and can try another. */
public interface Choices {
    int clusterCount();

    /** A cluster's candidates are numbered from zero up to this count. */
    int candidateCount(int cluster);

    /** The candidate that serves the cluster now. */
    int chosen(int cluster);

    /** Serves the cluster at another candidate if that pays, or else changes nothing. Charges its own work. */
    boolean trySwitch(int cluster, int candidate);

    /** Appends the clusters for which a switch may have begun to pay, now that this one has switched. */
    default void listAffected(int cluster, IntList clusters) {
        for (int other = 0; other < clusterCount(); other++) {
            clusters.add(other);
        }
    }
}
