package dev.coppice.solver.graph;

import static dev.coppice.solver.graph.Graph.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * The blocks of a graph as seen from some sources: its largest parts that no single vertex or edge splits. The sources
 * hang on one imagined root, so the vertices that no one failure cuts off from all of them form a top block. Every other
 * block hangs from one cut vertex. It is the depth-first search of Hopcroft and Tarjan, in linear time.
 */
public final class Blocks {
    private final Graph graph;
    /** The order of discovery, from 1; the imagined root has 0, and so has a vertex that is not reached. */
    private final int[] number;

    private final int[] parentArc;
    private final int[] block;
    private final int[] cutAbove;
    private final BitSet edges = new BitSet();
    private final BitSet bridges = new BitSet();

    /** Looks only at the enabled edges that pass the test. */
    public Blocks(Graph graph, int[] sources, IntPredicate usableEdge) {
        this.graph = graph;
        int count = graph.vertexCount();
        number = new int[count];
        parentArc = new int[count];
        block = new int[count];
        cutAbove = new int[count];
        int[] low = new int[count];
        Arrays.fill(low, Integer.MAX_VALUE);
        Arrays.fill(block, NONE);
        Arrays.fill(cutAbove, NONE);
        for (int source : sources) {
            low[source] = 0;
        }
        IntList order = new IntList();
        int[] nextSlot = new int[count];
        for (int source : sources) {
            if (number[source] == 0) {
                explore(source, usableEdge, low, nextSlot, order);
            }
        }
        order.forEach(vertex -> assignBlock(vertex, low[vertex]));
    }

    /** The block that holds a vertex other than as its cut vertex, or {@code NONE} if no source reaches it. */
    public int blockOf(int vertex) {
        return block[vertex];
    }

    /** The nearest vertex that lies on every way from the sources to this one, or {@code NONE}. */
    public int cutAbove(int vertex) {
        return cutAbove[vertex];
    }

    /** The block that holds an edge, or {@code NONE} if it is not usable or not reached. */
    public int blockOfEdge(int edge) {
        int a = graph.tail(Graph.forwardArc(edge));
        int b = graph.head(Graph.forwardArc(edge));
        return edges.get(edge) ? block[number[a] > number[b] ? a : b] : NONE;
    }

    /** Whether an edge is the only way from the sources to what lies behind it. */
    public boolean isBridge(int edge) {
        return bridges.get(edge);
    }

    public boolean hangsOnBridge(int vertex) {
        return block[vertex] != NONE && parentArc[vertex] != NONE && isBridge(Graph.edgeOf(parentArc[vertex]));
    }

    // A loop and not a recursion, since a chain may be as deep as the network is large.
    private void explore(int source, IntPredicate usableEdge, int[] low, int[] nextSlot, IntList order) {
        discover(source, NONE, low, nextSlot, order);
        for (int vertex = source; vertex != NONE; ) {
            if (nextSlot[vertex] == graph.endSlot(vertex)) {
                int parent = parentOf(vertex);
                if (parent != NONE) {
                    low[parent] = Math.min(low[parent], low[vertex]);
                }
                vertex = parent;
                continue;
            }
            int arc = graph.arcAt(nextSlot[vertex]++);
            if (Graph.reverse(arc) == parentArc[vertex] || !usableEdge.test(Graph.edgeOf(arc))) {
                continue;
            }
            edges.set(Graph.edgeOf(arc));
            if (number[graph.head(arc)] == 0) {
                vertex = graph.head(arc);
                discover(vertex, arc, low, nextSlot, order);
            } else {
                low[vertex] = Math.min(low[vertex], number[graph.head(arc)]);
            }
        }
    }

    private void discover(int vertex, int arc, int[] low, int[] nextSlot, IntList order) {
        order.add(vertex);
        number[vertex] = order.size();
        low[vertex] = Math.min(low[vertex], number[vertex]);
        parentArc[vertex] = arc;
        nextSlot[vertex] = graph.firstSlot(vertex);
    }

    private void assignBlock(int vertex, int low) {
        int parent = parentOf(vertex);
        boolean opensBlock = parent == NONE || low >= number[parent];
        block[vertex] = opensBlock ? vertex : block[parent];
        cutAbove[vertex] = opensBlock ? parent : cutAbove[parent];
        if (parent != NONE && low > number[parent]) {
            bridges.set(Graph.edgeOf(parentArc[vertex]));
        }
    }

    private int parentOf(int vertex) {
        return parentArc[vertex] == NONE ? NONE : graph.tail(parentArc[vertex]);
    }
}
