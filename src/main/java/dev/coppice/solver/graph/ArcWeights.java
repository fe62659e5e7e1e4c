package dev.coppice.solver.graph;

/** What a search pays for each arc. The two arcs of an edge may differ, and infinity forbids one. */
@FunctionalInterface
public interface ArcWeights {
    double of(int arc);

    /** No arc weighs less than its cost by more than this. */
    default double mostDiscount() {
        return Double.POSITIVE_INFINITY;
    }
}
