package dev.coppice.solver.graph;

import java.util.function.IntFunction;

/** For each vertex, some others, nearest first. */
public final class Neighbours {
    private final int[][] vertices;
    private final double[][] distances;
    private final boolean sufficient;

    private Neighbours(int vertexCount, boolean sufficient) {
        this.vertices = new int[vertexCount][];
        this.distances = new double[vertexCount][];
        this.sufficient = sufficient;
    }

    /** The given number of nearest vertices for each, in O(n²) time. */
    public static Neighbours nearest(Distances costs, int wanted) {
        int vertexCount = costs.vertexCount();
        int count = Math.min(wanted, vertexCount - 1);
        Neighbours lists = new Neighbours(vertexCount, false);
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            int[] near = new int[count];
            double[] distance = new double[count];
            int size = 0;
            // Starting at the vertex itself spreads ties, and meets near vertices early in files that are in order.
            for (int step = 1; step < vertexCount; step++) {
                int other = vertex + step - (vertex + step < vertexCount ? 0 : vertexCount);
                double cost = costs.between(vertex, other);
                if (size < count || cost < distance[count - 1]) {
                    int slot = size < count ? size++ : count - 1;
                    for (; slot > 0 && distance[slot - 1] > cost; slot--) {
                        near[slot] = near[slot - 1];
                        distance[slot] = distance[slot - 1];
                    }
                    near[slot] = other;
                    distance[slot] = cost;
                }
            }
            lists.vertices[vertex] = near;
            lists.distances[vertex] = distance;
        }
        return lists;
    }

    /** Sorts symmetric lists without repeats, which hold every edge that a tree can need. */
    public static Neighbours sufficient(Distances costs, IntFunction<int[]> adjacent) {
        Neighbours lists = new Neighbours(costs.vertexCount(), true);
        VertexHeap heap = new VertexHeap(costs.vertexCount());
        for (int vertex = 0; vertex < costs.vertexCount(); vertex++) {
            int[] near = adjacent.apply(vertex).clone();
            double[] distance = new double[near.length];
            for (int other : near) {
                heap.push(other, costs.between(vertex, other));
            }
            for (int rank = 0; rank < near.length; rank++) {
                distance[rank] = heap.minKey();
                near[rank] = heap.pop();
            }
            lists.vertices[vertex] = near;
            lists.distances[vertex] = distance;
        }
        return lists;
    }

    /** Whether edges outside the lists are never needed. If not, they are merely no shorter than those listed. */
    public boolean isSufficient() {
        return sufficient;
    }

    /** The list itself, which callers must not change. */
    public int[] of(int vertex) {
        return vertices[vertex];
    }

    /** The distances that go with {@link #of}. */
    public double[] distancesFrom(int vertex) {
        return distances[vertex];
    }
}
