package dev.coppice.solver.steiner.move;

import dev.coppice.solver.steiner.tree.Tree;

/** One neighbourhood of a Steiner tree. A move takes a pruned tree and leaves a pruned tree with the same terminals. */
public interface SteinerMove {
    /** A name for metrics, such as {@code key-path-exchange}. */
    String name();

    /** Whether this move is defined at a vertex of the graph. */
    boolean appliesAt(Tree tree, int vertex);

    /** Finds its best proposal at a vertex where it applies, and returns whether that was accepted and kept. */
    boolean tryAt(Tree tree, int vertex, Acceptance acceptance);
}
