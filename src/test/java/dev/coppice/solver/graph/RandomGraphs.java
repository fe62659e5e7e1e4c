package dev.coppice.solver.graph;

import java.util.Arrays;
import java.util.Random;

/** Small awkward graphs, and slow obvious answers about them. */
public final class RandomGraphs {
    private static final double[] COSTS = {0, 1, 1, 2, 2.5, 3, 7, 10};

    private RandomGraphs() {}

    /** A connected graph with zero, tied and fractional costs and parallel edges. */
    public static Graph connected(Random random, int vertexCount, int extraEdges) {
        Graph graph = new Graph(vertexCount);
        for (int i = 1; i < vertexCount + extraEdges; i++) {
            int a = i < vertexCount ? i : 1 + random.nextInt(vertexCount - 1);
            graph.addEdge(a, random.nextInt(a), COSTS[random.nextInt(COSTS.length)]);
        }
        return graph;
    }

    /** All distances over the enabled edges, by Floyd and Warshall's algorithm. */
    public static double[][] distances(Graph graph) {
        int count = graph.vertexCount();
        double[][] distance = new double[count][count];
        for (int vertex = 0; vertex < count; vertex++) {
            Arrays.fill(distance[vertex], Double.POSITIVE_INFINITY);
            distance[vertex][vertex] = 0;
        }
        for (int arc = 0; arc < 2 * graph.edgeCount(); arc++) {
            if (graph.isEnabled(Graph.edgeOf(arc))) {
                double[] row = distance[graph.tail(arc)];
                row[graph.head(arc)] = Math.min(row[graph.head(arc)], graph.arcCost(arc));
            }
        }
        for (int via = 0; via < count; via++) {
            for (double[] row : distance) {
                for (int to = 0; to < count; to++) {
                    row[to] = Math.min(row[to], row[via] + distance[via][to]);
                }
            }
        }
        return distance;
    }
}
