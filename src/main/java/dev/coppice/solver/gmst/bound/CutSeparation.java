package dev.coppice.solver.gmst.bound;

import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the directed cuts that a fractional tree crosses less than once. For any set W of vertices, a tree has an arc into
 * W or into one of a cluster's vertices outside W, so each cluster needs one maximum flow from the root.
 *
 * <p>Flows are augmented along shortest paths, on just the arcs in use. Both ends of the range of minimum cuts are taken:
 * the one nearest the cluster, and the one nearest the root.
 */
final class CutSeparation {
    private static final double EMPTY = 1e-9;

    private final Clusters clusters;
    private final ArcModel model;

    /** The model's vertices, then a sink for each cluster. An edge's forward arc has the capacity. */
    private final Graph support;

    private final double[] capacities;
    private final double[] residual;
    private final int[] arcTo;
    private final Marks reached;
    private final IntList queue = new IntList();

    CutSeparation(Clusters clusters, ArcModel model, double[] flows) {
        this.clusters = clusters;
        this.model = model;
        support = new Graph(sinkOf(clusters.count()));
        double[] use = new double[model.root];
        int[] used =
                IntStream.range(0, flows.length).filter(arc -> flows[arc] > 0).toArray();
        capacities = new double[2 * (used.length + use.length)];
        for (int arc : used) {
            capacities[Graph.forwardArc(support.addEdge(model.tails[arc], model.heads[arc], 0))] = flows[arc];
            use[model.heads[arc]] += flows[arc];
        }
        for (int vertex = 0; vertex < use.length; vertex++) {
            capacities[Graph.forwardArc(support.addEdge(vertex, sinkOf(clusters.of(vertex)), 0))] = use[vertex];
        }
        residual = new double[capacities.length];
        arcTo = new int[support.vertexCount()];
        reached = new Marks(support.vertexCount());
    }

    /** Each cut as its arcs, in rising order. */
    List<int[]> violatedCuts(int cluster, double leastViolation) {
        System.arraycopy(capacities, 0, residual, 0, residual.length);
        int sink = sinkOf(cluster);
        double missing = 1;
        while (missing > leastViolation && search(sink, true)) {
            missing -= augment(sink);
        }
        if (missing <= leastViolation) {
            return List.of();
        }
        int[] nearCluster = model.arcsInto(reached::contains, clusters.vertices(cluster));
        search(model.root, false);
        return List.of(nearCluster, model.arcsInto(vertex -> !reached.contains(vertex), clusters.vertices(cluster)));
    }

    private int sinkOf(int cluster) {
        return model.root + 1 + cluster;
    }

    /** Marks what can still send flow to the start, or receive it from there. Returns whether that includes the root. */
    private boolean search(int start, boolean backwards) {
        reached.clear();
        queue.clear();
        reached.add(start);
        queue.add(start);
        for (int next = 0; next < queue.size(); next++) {
            int vertex = queue.get(next);
            for (int slot = support.firstSlot(vertex); slot < support.endSlot(vertex); slot++) {
                int arc = backwards ? Graph.reverse(support.arcAt(slot)) : support.arcAt(slot);
                int other = support.headAt(slot);
                if (residual[arc] > EMPTY && reached.add(other)) {
                    arcTo[other] = arc;
                    queue.add(other);
                    if (other == model.root) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private double augment(int sink) {
        double amount = Double.POSITIVE_INFINITY;
        for (int vertex = model.root; vertex != sink; vertex = support.head(arcTo[vertex])) {
            amount = Math.min(amount, residual[arcTo[vertex]]);
        }
        for (int vertex = model.root; vertex != sink; vertex = support.head(arcTo[vertex])) {
            residual[arcTo[vertex]] -= amount;
            residual[Graph.reverse(arcTo[vertex])] += amount;
        }
        return amount;
    }
}
