package dev.coppice.solver.steiner.reduce;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.VertexHeap;
import dev.coppice.solver.graph.Voronoi;
import java.util.Arrays;

/**
 * The test PTm across the whole graph. It bounds the bottleneck Steiner distance between the ends of an edge by the path
 * that goes from each to its nearest terminal, and between those along the minimum spanning tree of the terminals'
 * distances. That tree comes from the boundary edges of the terminals' Voronoi regions. O(m log n).
 */
final class BottleneckDistances {
    private final Graph graph;
    private final Voronoi regions;

    /** Kruskal's merges, uncompressed: the last link passed on the way to a common ancestor is the bottleneck. */
    private final int[] mergedInto;

    private final double[] mergedAt;
    private final int[] sizes;

    private BottleneckDistances(Graph graph, Voronoi regions) {
        this.graph = graph;
        this.regions = regions;
        mergedInto = new int[graph.vertexCount()];
        mergedAt = new double[graph.vertexCount()];
        sizes = new int[graph.vertexCount()];
        Arrays.fill(mergedInto, NONE);
        Arrays.fill(mergedAt, Double.POSITIVE_INFINITY);
        Arrays.fill(sizes, 1);
    }

    /** Must be the first test of its edits, on a tidy problem with terminals. */
    static void run(GraphEdits edits, Voronoi regions) {
        Graph graph = edits.problem.graph();
        BottleneckDistances test = new BottleneckDistances(graph, regions);
        boolean[] spanning = test.spanTerminals(edits.problem.terminals().length);
        for (int edge = 0; edge < spanning.length; edge++) {
            if (!spanning[edge] && test.isNeedless(Graph.forwardArc(edge))) {
                edits.removeEdge(edge);
            }
        }
    }

    private boolean[] spanTerminals(int terminalCount) {
        boolean[] spanning = new boolean[graph.edgeCount()];
        VertexHeap boundary = new VertexHeap(spanning.length);
        for (int edge = 0; edge < spanning.length; edge++) {
            int a = graph.tail(Graph.forwardArc(edge));
            int b = graph.head(Graph.forwardArc(edge));
            if (regions.base(a) != regions.base(b)) {
                boundary.push(edge, regions.distance(a) + graph.cost(edge) + regions.distance(b));
            }
        }
        for (int parts = terminalCount; parts > 1; ) {
            double length = boundary.minKey();
            int edge = boundary.pop();
            int a = top(regions.base(graph.tail(Graph.forwardArc(edge))));
            int b = top(regions.base(graph.head(Graph.forwardArc(edge))));
            if (a != b) {
                int small = sizes[a] < sizes[b] ? a : b;
                mergedInto[small] = a + b - small;
                mergedAt[small] = length;
                sizes[a + b - small] += sizes[small];
                spanning[edge] = true;
                parts--;
            }
        }
        return spanning;
    }

    private boolean isNeedless(int arc) {
        int tail = graph.tail(arc);
        int head = graph.head(arc);
        double cost = graph.arcCost(arc);
        if (regions.arcTo(head) == arc
                || regions.arcTo(tail) == Graph.reverse(arc)
                || Math.max(regions.distance(tail), regions.distance(head)) > cost) {
            return false;
        }
        return topWithin(regions.base(tail), cost) == topWithin(regions.base(head), cost);
    }

    private int top(int terminal) {
        return topWithin(terminal, Double.MAX_VALUE);
    }

    private int topWithin(int terminal, double length) {
        int top = terminal;
        while (mergedAt[top] <= length) {
            top = mergedInto[top];
        }
        return top;
    }
}
