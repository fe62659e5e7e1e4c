package dev.coppice.solver.graph;

import static dev.coppice.solver.graph.Graph.NONE;

/** Prim's algorithm on the subgraph that some vertices induce, in O(m log n) time for the edges that touch them. */
public final class Prim {
    private final Graph graph;
    private final VertexHeap heap;
    private final Marks waiting;
    private final int[] cheapestArc;
    private final IntList arcs = new IntList();

    public Prim(Graph graph) {
        this.graph = graph;
        heap = new VertexHeap(graph.vertexCount());
        waiting = new Marks(graph.vertexCount());
        cheapestArc = new int[graph.vertexCount()];
    }

    /** Names a vertex for the next {@link #span}. They must all be connected. */
    public void add(int vertex) {
        waiting.add(vertex);
    }

    /** The arcs of the minimum spanning tree, parents before children, in a list that the next call reuses. */
    public IntList span(int root) {
        arcs.clear();
        for (int vertex = root; vertex != NONE; vertex = heap.isEmpty() ? NONE : heap.pop()) {
            waiting.remove(vertex);
            if (vertex != root) {
                arcs.add(cheapestArc[vertex]);
            }
            for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
                int head = graph.headAt(slot);
                int arc = graph.arcAt(slot);
                if (waiting.contains(head)
                        && (!heap.contains(head) || graph.arcCost(arc) < graph.arcCost(cheapestArc[head]))) {
                    cheapestArc[head] = arc;
                    heap.push(head, graph.arcCost(arc));
                }
            }
        }
        waiting.clear();
        return arcs;
    }
}
