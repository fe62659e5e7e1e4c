package dev.coppice.solver.graph.mst;

import dev.coppice.solver.graph.Graph;

/**
 * An immutable tree over some vertices, made by {@link SpanningTrees}. Its vertices have indexes in depth-first order, so
 * the root is at 0, parents come before children and a branch is a run of indexes.
 */
public final class SpanningTree {
    public static final SpanningTree EMPTY = new SpanningTree(new int[0], new int[0], new double[0]);

    final int[] vertices;
    final int[] parents;
    final double[] edgeCosts;
    private final double cost;

    SpanningTree(int[] vertices, int[] parents, double[] edgeCosts) {
        this.vertices = vertices;
        this.parents = parents;
        this.edgeCosts = edgeCosts;
        double sum = 0;
        for (double edgeCost : edgeCosts) {
            sum += edgeCost;
        }
        this.cost = sum;
    }

    public int size() {
        return vertices.length;
    }

    public double cost() {
        return cost;
    }

    public int vertex(int index) {
        return vertices[index];
    }

    public int[] vertices() {
        return vertices.clone();
    }

    /** The index of the parent, or {@link Graph#NONE} at the root. */
    public int parent(int index) {
        return parents[index];
    }

    /** The cost of the edge to the parent, or zero at the root. */
    public double edgeCost(int index) {
        return edgeCosts[index];
    }

    /** One past the last index of the branch that starts at this index. Takes time in the size of the branch. */
    public int branchEnd(int index) {
        int end = index + 1;
        while (end < parents.length && parents[end] >= index) {
            end++;
        }
        return end;
    }

    /** The index of a vertex, or {@link Graph#NONE}. Takes linear time. */
    public int indexOf(int vertex) {
        for (int index = 0; index < vertices.length; index++) {
            if (vertices[index] == vertex) {
                return index;
            }
        }
        return Graph.NONE;
    }
}
