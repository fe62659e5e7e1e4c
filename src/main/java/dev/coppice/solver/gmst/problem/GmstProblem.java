package dev.coppice.solver.gmst.problem;

import dev.coppice.solver.graph.DistanceMatrix;
import dev.coppice.solver.graph.Distances;
import dev.coppice.solver.graph.Neighbours;
import dev.coppice.solver.search.Budget;
import java.util.stream.IntStream;

/** A generalized spanning tree problem, preprocessed. Immutable, so threads can share it. */
public final class GmstProblem {
    private static final int LISTED_NEIGHBOURS = 60;
    private static final int NEAR_CLUSTERS = 8;

    private final Distances distances;
    private final Clusters clusters;
    private final boolean atLeastOne;
    private final Neighbours edges;
    private final DistanceMatrix gaps;
    private final Neighbours nearClusters;
    private final double meanCost;
    private final boolean wholeCosts;

    /** @param atLeastOne whether a tree may use several vertices of a cluster, rather than exactly one */
    public GmstProblem(Distances costs, Clusters clusters, boolean atLeastOne, Budget budget) {
        this.distances = costs.tabulated();
        this.clusters = clusters;
        this.atLeastOne = atLeastOne;
        int size = distances.vertexCount();
        edges = size <= Distances.LARGEST_MATRIX
                ? BottleneckReduction.survivors(distances, clusters, atLeastOne, budget)
                : Neighbours.nearest(distances, LISTED_NEIGHBOURS);
        gaps = new DistanceMatrix(clusters.count());
        double sum = 0;
        boolean whole = true;
        for (int first = 0; first < clusters.count(); first++) {
            for (int second = 0; second <= first; second++) {
                double gap = Double.POSITIVE_INFINITY;
                for (int a : clusters.vertices(first)) {
                    for (int b : clusters.vertices(second)) {
                        double cost = distances.between(a, b);
                        gap = cost < gap ? cost : gap;
                        sum += first == second ? cost : 2 * cost;
                        whole &= cost == Math.rint(cost);
                    }
                }
                gaps.set(first, second, gap);
            }
        }
        meanCost = sum / Math.max(1, size * (size - 1.0));
        wholeCosts = whole;
        nearClusters = Neighbours.nearest(gaps, NEAR_CLUSTERS);
    }

    /** The share of the edges that preprocessing removed. Those inside a cluster count only if a tree may use them. */
    public double removedShare() {
        long kept = 0;
        long all = 0;
        for (int vertex = 0; vertex < vertexCount(); vertex++) {
            kept += edges.of(vertex).length;
            all += vertexCount() - (atLeastOne ? 1 : clusters.vertices(clusters.of(vertex)).length);
        }
        return edges.isSufficient() && all > 0 ? 1 - (double) kept / all : 0;
    }

    public int vertexCount() {
        return distances.vertexCount();
    }

    public Distances distances() {
        return distances;
    }

    public Clusters clusters() {
        return clusters;
    }

    public boolean atLeastOne() {
        return atLeastOne;
    }

    /** The edges that survive preprocessing, or the shortest ones of a graph too large for it. */
    public Neighbours edges() {
        return edges;
    }

    /** The cheapest edge between each two clusters. */
    public Distances gaps() {
        return gaps;
    }

    public Neighbours nearClusters() {
        return nearClusters;
    }

    /** The other clusters within the paper's D_max, a third of the mean edge cost; never none, if there are others. */
    public int[] surroundings(int cluster) {
        int[] near = nearClusters.of(cluster);
        double radius = near.length == 0 ? 0 : Math.max(meanCost / 3, gaps.between(cluster, near[0]));
        return IntStream.range(0, clusters.count())
                .filter(other -> other != cluster && gaps.between(cluster, other) <= radius)
                .toArray();
    }

    /** Raises a lower bound to the next cost that a tree can have. */
    public double roundUp(double bound) {
        return wholeCosts ? Math.max(0, Math.ceil(bound - 1e-6 - 1e-10 * bound)) : bound;
    }
}
