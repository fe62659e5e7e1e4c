package dev.coppice.solver.graph.mst;

import dev.coppice.solver.graph.Graph;
import java.util.Arrays;

/** Collects the edges of a tree between indexes into a list of vertices, then puts them in depth-first order. */
final class TreeAssembly {
    private final int[] firstArc;
    private final int[] nextArc;
    private final int[] heads;
    private final double[] costs;
    private final int[] arcStack;
    private final int[] parentStack;
    private int arcCount;

    TreeAssembly(int mostVertices) {
        firstArc = new int[mostVertices];
        nextArc = new int[2 * mostVertices];
        heads = new int[2 * mostVertices];
        costs = new double[mostVertices];
        arcStack = new int[mostVertices];
        parentStack = new int[mostVertices];
    }

    void start(int indexBound) {
        Arrays.fill(firstArc, 0, indexBound, Graph.NONE);
        arcCount = 0;
    }

    void addEdge(int a, int b, double cost) {
        costs[Graph.edgeOf(arcCount)] = cost;
        addArc(a, b);
        addArc(b, a);
    }

    SpanningTree finish(int[] vertices, int root) {
        int size = arcCount / 2 + 1;
        int[] ordered = new int[size];
        int[] parents = new int[size];
        double[] edgeCosts = new double[size];
        ordered[0] = vertices[root];
        parents[0] = Graph.NONE;
        int depth = pushChildren(root, Graph.NONE, 0, 0);
        for (int index = 1; index < size; index++) {
            int arc = arcStack[--depth];
            ordered[index] = vertices[heads[arc]];
            parents[index] = parentStack[depth];
            edgeCosts[index] = costs[Graph.edgeOf(arc)];
            depth = pushChildren(heads[arc], Graph.reverse(arc), index, depth);
        }
        return new SpanningTree(ordered, parents, edgeCosts);
    }

    private int pushChildren(int from, int arcToParent, int index, int depth) {
        int top = depth;
        for (int arc = firstArc[from]; arc != Graph.NONE; arc = nextArc[arc]) {
            if (arc != arcToParent) {
                arcStack[top] = arc;
                parentStack[top++] = index;
            }
        }
        return top;
    }

    private void addArc(int from, int to) {
        heads[arcCount] = to;
        nextArc[arcCount] = firstArc[from];
        firstArc[from] = arcCount++;
    }
}
