package dev.coppice.solver.gmst.problem;

import dev.coppice.solver.graph.Distances;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Neighbours;
import dev.coppice.solver.graph.VertexHeap;
import dev.coppice.solver.search.Budget;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The preprocessing of Ferreira, Ochi, Parada and Uchoa. An edge is in no minimum spanning tree if its ends are joined
 * by cheaper edges through one or two other clusters, whichever of their vertices are chosen.
 *
 * <p>The paper also drops an edge that merely ties, but then three equal edges would each drop the others; here the
 * detour must be strictly cheaper. Clusters are tried nearest first, so in the plane it takes about O(n² + nm log m) time.
 */
final class BottleneckReduction {
    private final Distances distances;

    /** From each vertex to the farthest vertex of each cluster. */
    private final double[][] reach;

    /** The dearest edge between each two clusters. */
    private final double[][] spread;

    private final int[][] byReach;

    private BottleneckReduction(Distances distances, Clusters clusters) {
        this.distances = distances;
        reach = new double[clusters.vertexCount()][clusters.count()];
        spread = new double[clusters.count()][clusters.count()];
        byReach = new int[reach.length][clusters.count()];
        VertexHeap heap = new VertexHeap(clusters.count());
        for (int vertex = 0; vertex < reach.length; vertex++) {
            double[] ownSpread = spread[clusters.of(vertex)];
            for (int cluster = 0; cluster < clusters.count(); cluster++) {
                for (int other : clusters.vertices(cluster)) {
                    reach[vertex][cluster] = Math.max(reach[vertex][cluster], distances.between(vertex, other));
                }
                ownSpread[cluster] = Math.max(ownSpread[cluster], reach[vertex][cluster]);
                heap.push(cluster, reach[vertex][cluster]);
            }
            Arrays.setAll(byReach[vertex], rank -> heap.pop());
        }
    }

    /** The edges that pass, with those left untested when the budget ends. */
    static Neighbours survivors(Distances distances, Clusters clusters, boolean withinClusters, Budget budget) {
        BottleneckReduction test = new BottleneckReduction(distances, clusters);
        IntList[] kept =
                Stream.generate(IntList::new).limit(clusters.vertexCount()).toArray(IntList[]::new);
        for (int a = 0; a < kept.length; a++) {
            boolean testing = !budget.isSpent();
            for (int b = 0; b < a; b++) {
                if ((withinClusters || clusters.of(a) != clusters.of(b)) && !(testing && test.hasDetour(a, b))) {
                    kept[a].add(b);
                    kept[b].add(a);
                }
            }
        }
        return Neighbours.sufficient(distances, vertex -> kept[vertex].toArray());
    }

    private boolean hasDetour(int a, int b) {
        double cost = distances.between(a, b);
        int[] nearA = byReach[a];
        int[] nearB = byReach[b];
        int inReach = 0;
        for (; inReach < nearA.length && reach[a][nearA[inReach]] < cost; inReach++) {
            if (reach[b][nearA[inReach]] < cost) {
                return true;
            }
        }
        for (int j = 0; j < nearB.length && reach[b][nearB[j]] < cost; j++) {
            for (int i = 0; i < inReach; i++) {
                if (spread[nearB[j]][nearA[i]] < cost) {
                    return true;
                }
            }
        }
        return false;
    }
}
