package dev.coppice.solver.steiner.tree;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.search.Tolerance;

/** The arcs that a tree has lost and gained. An edge that turned round is in both lists, once each way. */
public final class Change {
    private final IntList removed = new IntList();
    private final IntList added = new IntList();
    private final IntList released = new IntList();
    private final Marks seen;

    Change(int vertexCapacity) {
        seen = new Marks(vertexCapacity);
    }

    public IntList removed() {
        return removed;
    }

    public IntList added() {
        return added;
    }

    /** Vertices that were terminals for a while and are none now, perhaps with repeats. */
    public IntList released() {
        return released;
    }

    public double saving(ArcWeights weights) {
        return sum(removed, weights) - sum(added, weights);
    }

    /** Whether the saving is more than rounding. */
    public boolean saves(ArcWeights weights) {
        return Tolerance.isCheaper(sum(added, weights), sum(removed, weights));
    }

    void clear() {
        removed.clear();
        added.clear();
        released.clear();
        seen.clear();
    }

    /** Only the first note of a vertex counts, since it holds the oldest arc. */
    void note(int vertex, int oldArc, int newArc) {
        if (seen.add(vertex) && oldArc != newArc) {
            if (oldArc >= 0) {
                removed.add(oldArc);
            }
            if (newArc >= 0) {
                added.add(newArc);
            }
        }
    }

    private static double sum(IntList arcs, ArcWeights weights) {
        double sum = 0;
        for (int i = 0; i < arcs.size(); i++) {
            sum += weights.of(arcs.get(i));
        }
        return sum;
    }
}
