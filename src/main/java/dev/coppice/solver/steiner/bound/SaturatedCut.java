package dev.coppice.solver.steiner.bound;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Marks;

/**
 * The vertices from which a terminal is reached over saturated arcs, and the arcs that enter them. It is grown in place,
 * so raising the same cut again costs only its arcs.
 */
final class SaturatedCut {
    private final Graph graph;

    /** By slot: the reduced cost of the arc that leads from the slot's head to its vertex. */
    private final double[] entering;

    private final Marks inside;
    private final int[] vertices;
    private final int[] slots;
    private int vertexCount;
    private int explored;
    private int slotCount;
    private double slack;
    private long work;

    SaturatedCut(Graph graph) {
        this.graph = graph;
        int slotBound = 0;
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            slotBound = Math.max(slotBound, graph.endSlot(vertex));
        }
        entering = new double[slotBound];
        for (int slot = 0; slot < slotBound; slot++) {
            entering[slot] = graph.arcCost(graph.arcAt(slot));
        }
        inside = new Marks(graph.vertexCount());
        vertices = new int[graph.vertexCount()];
        slots = new int[slotBound];
    }

    void startAt(int terminal) {
        inside.clear();
        vertexCount = 0;
        explored = 0;
        slotCount = 0;
        take(terminal);
    }

    /** Takes in all that reaches it, and returns {@code NONE}; or stops early and returns a vertex that is a stop. */
    int close(boolean[] stops) {
        while (explored < vertexCount) {
            int vertex = vertices[explored++];
            if (stops[vertex] && explored > 1) {
                return vertex;
            }
            work += graph.degree(vertex);
            for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
                int tail = graph.headAt(slot);
                if (inside.contains(tail)) {
                    continue;
                }
                if (entering[slot] > 0) {
                    slots[slotCount++] = slot;
                } else if (stops[tail]) {
                    return tail;
                } else {
                    take(tail);
                }
            }
        }
        dropInnerArcs();
        return Graph.NONE;
    }

    int arcCount() {
        return slotCount;
    }

    /** The least reduced cost of an entering arc; infinite if there is none. */
    double slack() {
        return slack;
    }

    /** Lowers every entering arc by at most the slack. */
    void raise(double amount) {
        for (int i = 0; i < slotCount; i++) {
            int slot = slots[i];
            entering[slot] -= amount;
            if (entering[slot] <= 0 && !inside.contains(graph.headAt(slot))) {
                take(graph.headAt(slot));
            }
        }
    }

    /** How many vertices it has had at most; they keep their order as it grows. */
    int vertexCount() {
        return vertexCount;
    }

    int vertexAt(int index) {
        return vertices[index];
    }

    /** The arcs scanned since the last call. */
    long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    /** By arc. */
    double[] reducedCosts() {
        double[] reduced = new double[2 * graph.edgeCount()];
        for (int slot = 0; slot < entering.length; slot++) {
            reduced[Graph.reverse(graph.arcAt(slot))] = entering[slot];
        }
        return reduced;
    }

    private void take(int vertex) {
        inside.add(vertex);
        vertices[vertexCount++] = vertex;
    }

    private void dropInnerArcs() {
        work += slotCount;
        double least = Double.POSITIVE_INFINITY;
        int kept = 0;
        for (int i = 0; i < slotCount; i++) {
            int slot = slots[i];
            if (!inside.contains(graph.headAt(slot))) {
                slots[kept++] = slot;
                least = entering[slot] < least ? entering[slot] : least;
            }
        }
        slotCount = kept;
        slack = least;
    }
}
