package dev.coppice.solver.steiner.reduce;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.graph.VertexHeap;
import dev.coppice.solver.search.Budget;

/**
 * The tests LE and PTm near each vertex: an edge goes if another path joins its ends and no stretch of that path
 * between terminals is longer. An optional terminal on the way shortens its stretch by its prize. One search of bounded
 * size from each vertex, in place of the paper's matrix of all distances.
 */
final class LongEdges {
    private static final int LEAST_EFFORT = 60;
    private static final int EFFORT_PER_EDGE = 12;

    private final GraphEdits edits;
    private final Graph graph;
    private final VertexHeap heap;
    private final Marks reached;
    private final Marks settled;
    private final int[] arcs;

    /** The length of the last stretch of the path to each vertex, and of its longest. */
    private final double[] stretch;

    private final double[] longest;

    private LongEdges(GraphEdits edits) {
        this.edits = edits;
        graph = edits.problem.graph();
        int count = graph.vertexCount();
        heap = new VertexHeap(count);
        reached = new Marks(count);
        settled = new Marks(count);
        arcs = new int[count];
        stretch = new double[count];
        longest = new double[count];
    }

    static void run(GraphEdits edits, Budget budget) {
        LongEdges test = new LongEdges(edits);
        for (int vertex = 0; vertex < test.graph.vertexCount(); vertex++) {
            if (vertex % 64 == 0 && budget.isSpent()) {
                return;
            }
            budget.spend(test.testEdgesAt(vertex));
        }
    }

    private int testEdgesAt(int source) {
        double limit = 0;
        for (int slot = graph.firstSlot(source); slot < graph.endSlot(source); slot++) {
            int edge = Graph.edgeOf(graph.arcAt(slot));
            limit = edits.hasEdge(edge) ? Math.max(limit, graph.cost(edge)) : limit;
        }
        heap.clear();
        reached.clear();
        settled.clear();
        reach(source, NONE, 0, 0);
        int work = 0;
        int effort = LEAST_EFFORT + EFFORT_PER_EDGE * graph.degree(source);
        while (!heap.isEmpty() && work < effort) {
            int vertex = heap.pop();
            // Passing through a hub from each of its neighbours would take quadratic time.
            work += graph.degree(vertex) <= effort ? expand(vertex, limit) : 1;
        }
        // The search's own edges are spared, so every removal keeps its witness even when lengths tie.
        for (int slot = graph.firstSlot(source); slot < graph.endSlot(source); slot++) {
            int arc = graph.arcAt(slot);
            int head = graph.headAt(slot);
            if (reached.contains(head) && arcs[head] != arc && longest[head] <= graph.arcCost(arc)) {
                edits.removeEdge(Graph.edgeOf(arc));
            }
        }
        return work;
    }

    private int expand(int vertex, double limit) {
        settled.add(vertex);
        double base = Math.max(0, stretch[vertex] - edits.prizes[vertex]);
        for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
            int arc = graph.arcAt(slot);
            int head = graph.headAt(slot);
            double length = base + graph.arcCost(arc);
            if (length <= limit && !settled.contains(head) && edits.hasEdge(Graph.edgeOf(arc))) {
                double worst = Math.max(longest[vertex], length);
                if (!reached.contains(head) || worst <= longest[head]) {
                    reach(head, arc, length, worst);
                }
            }
        }
        return graph.degree(vertex);
    }

    private void reach(int vertex, int arc, double length, double worst) {
        reached.add(vertex);
        arcs[vertex] = arc;
        stretch[vertex] = length;
        longest[vertex] = worst;
        heap.push(vertex, worst);
    }
}
