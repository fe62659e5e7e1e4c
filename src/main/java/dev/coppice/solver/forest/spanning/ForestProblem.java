package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.Distances;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Neighbours;
import dev.coppice.solver.graph.VertexHeap;
import dev.coppice.solver.graph.mst.SpanningTrees;
import java.util.Arrays;

/** A graph with weighted vertices, and the limits on its forest. Immutable, so threads can share it. */
public final class ForestProblem {
    private static final int LISTED_NEIGHBOURS = 40;

    private final Distances distances;
    private final Neighbours neighbours;
    private final double missingCost;
    private final double[] weights;
    private final ForestLimits limits;

    private ForestProblem(
            Distances distances, Neighbours neighbours, double missingCost, double[] weights, ForestLimits limits) {
        this.distances = distances;
        this.neighbours = neighbours;
        this.missingCost = missingCost;
        this.weights = weights.clone();
        this.limits = limits;
    }

    public static ForestProblem complete(Distances distances, double[] weights, ForestLimits limits) {
        Distances table = distances.tabulated();
        return new ForestProblem(
                table, Neighbours.nearest(table, LISTED_NEIGHBOURS), Double.POSITIVE_INFINITY, weights, limits);
    }

    /** The trees may use only this graph's edges. */
    public static ForestProblem sparse(Graph graph, double[] weights, ForestLimits limits) {
        SparseDistances sparse = new SparseDistances(graph);
        Neighbours neighbours = Neighbours.sufficient(sparse, sparse::adjacentTo);
        return new ForestProblem(sparse.tabulated(), neighbours, sparse.missingCost(), weights, limits);
    }

    int vertexCount() {
        return weights.length;
    }

    double weight(int vertex) {
        return weights[vertex];
    }

    double totalWeight() {
        return Arrays.stream(weights).sum();
    }

    ForestLimits limits() {
        return limits;
    }

    Distances distances() {
        return distances;
    }

    Neighbours neighbours() {
        return neighbours;
    }

    SpanningTrees newWorkspace() {
        return new SpanningTrees(distances, neighbours);
    }

    /** Whether a cost, of an edge or a whole forest, includes an edge that the graph does not have. */
    boolean usesMissingEdge(double cost) {
        return cost >= missingCost / 2;
    }

    /** How far each vertex is from one: by the direct edge in a complete graph, and by a shortest path in a sparse one. */
    double[] remotenessFrom(int source) {
        double[] remoteness = new double[vertexCount()];
        Arrays.setAll(remoteness, vertex -> distances.between(source, vertex));
        if (neighbours.isSufficient()) {
            VertexHeap heap = new VertexHeap(vertexCount());
            Arrays.stream(neighbours.of(source)).forEach(vertex -> heap.push(vertex, remoteness[vertex]));
            while (!heap.isEmpty()) {
                int vertex = heap.pop();
                for (int other : neighbours.of(vertex)) {
                    double length = remoteness[vertex] + distances.between(vertex, other);
                    if (length < remoteness[other]) {
                        remoteness[other] = length;
                        heap.push(other, length);
                    }
                }
            }
        }
        return remoteness;
    }
}
