package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.Distances;
import dev.coppice.solver.graph.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A sparse graph made complete: each missing edge costs more than all real edges together. */
final class SparseDistances implements Distances {
    private final int[][] adjacent;
    private final double[][] costs;
    private final double missingCost;

    SparseDistances(Graph graph) {
        missingCost = 1
                + 2
                        * IntStream.range(0, graph.edgeCount())
                                .mapToDouble(graph::cost)
                                .sum();
        adjacent = new int[graph.vertexCount()][];
        costs = new double[graph.vertexCount()][];
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            adjacent[vertex] = IntStream.range(graph.firstSlot(vertex), graph.endSlot(vertex))
                    .map(graph::headAt)
                    .sorted()
                    .distinct()
                    .toArray();
            costs[vertex] = new double[adjacent[vertex].length];
            Arrays.fill(costs[vertex], missingCost);
            for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
                int rank = Arrays.binarySearch(adjacent[vertex], graph.headAt(slot));
                costs[vertex][rank] = Math.min(costs[vertex][rank], graph.arcCost(graph.arcAt(slot)));
            }
        }
    }

    double missingCost() {
        return missingCost;
    }

    int[] adjacentTo(int vertex) {
        return adjacent[vertex];
    }

    @Override
    public int vertexCount() {
        return adjacent.length;
    }

    @Override
    public double between(int a, int b) {
        int rank = Arrays.binarySearch(adjacent[a], b);
        if (rank >= 0) {
            return costs[a][rank];
        }
        return a == b ? 0 : missingCost;
    }
}
