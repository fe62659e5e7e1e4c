package dev.coppice.solver.steiner.induced;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import java.util.Arrays;

/**
 * Rooted trees that can be cut and linked anywhere, and that know the size of each subtree. Both take time in the depth.
 * The fields are read directly by the inner loops of this package.
 */
final class LinkedTrees {
    final int[] parent;
    final int[] parentEdge;
    final double[] parentCost;
    final int[] firstChild;
    final int[] nextSibling;
    final int[] degree;
    final int[] size;

    /** The top of each vertex's tree, as of the last {@link #relabel}. */
    final int[] top;

    private final Graph graph;
    private final int[] previousSibling;
    private final IntList touched = new IntList();
    private final IntList stack = new IntList();

    LinkedTrees(Graph graph) {
        this.graph = graph;
        int count = graph.vertexCount();
        parent = new int[count];
        parentEdge = new int[count];
        parentCost = new double[count];
        firstChild = new int[count];
        nextSibling = new int[count];
        previousSibling = new int[count];
        degree = new int[count];
        size = new int[count];
        top = new int[count];
    }

    /** Starts anew with one tree, whose arcs are listed parents first. */
    void load(int root, IntList arcs) {
        Arrays.fill(degree, 0);
        Arrays.fill(parent, NONE);
        Arrays.fill(firstChild, NONE);
        Arrays.fill(size, 1);
        Arrays.setAll(top, vertex -> vertex);
        for (int i = arcs.size() - 1; i >= 0; i--) {
            int vertex = graph.head(arcs.get(i));
            int above = graph.tail(arcs.get(i));
            attach(vertex, above, Graph.edgeOf(arcs.get(i)));
            top[vertex] = root;
            size[above] += size[vertex];
            degree[above]++;
            degree[vertex]++;
        }
    }

    /** Removes the edge above a vertex. */
    void cut(int vertex) {
        int above = parent[vertex];
        touch(vertex, above, -1);
        detach(vertex);
        grow(above, -size[vertex]);
    }

    /** Joins two trees by an edge. The smaller turns round, so that the larger keeps its top. */
    void link(int edge) {
        int a = graph.tail(Graph.forwardArc(edge));
        int b = graph.head(Graph.forwardArc(edge));
        int sizeA = size[findTop(a)];
        int sizeB = size[findTop(b)];
        touch(a, b, 1);
        int vertex = sizeA < sizeB ? a : b;
        int above = a + b - vertex;
        int whole = Math.min(sizeA, sizeB);
        grow(above, whole);
        int via = edge;
        int passed = 0;
        while (vertex != NONE) {
            int oldParent = parent[vertex];
            int oldEdge = parentEdge[vertex];
            int oldSize = size[vertex];
            if (oldParent != NONE) {
                detach(vertex);
            }
            attach(vertex, above, via);
            size[vertex] = whole - passed;
            passed = oldSize;
            above = vertex;
            vertex = oldParent;
            via = oldEdge;
        }
    }

    /** Brings {@link #top} up to date after some cuts and links, visiting only the vertices whose top has changed. */
    void relabel() {
        while (!touched.isEmpty()) {
            int start = touched.pop();
            int label = findTop(start);
            mark(start, label);
            while (!stack.isEmpty()) {
                int vertex = stack.pop();
                mark(parent[vertex], label);
                for (int child = firstChild[vertex]; child != NONE; child = nextSibling[child]) {
                    mark(child, label);
                }
            }
        }
    }

    private void mark(int vertex, int label) {
        if (vertex != NONE && top[vertex] != label) {
            top[vertex] = label;
            stack.add(vertex);
        }
    }

    private int findTop(int vertex) {
        int current = vertex;
        while (parent[current] != NONE) {
            current = parent[current];
        }
        return current;
    }

    private void touch(int a, int b, int change) {
        degree[a] += change;
        degree[b] += change;
        touched.add(a);
        touched.add(b);
    }

    private void grow(int from, int change) {
        for (int vertex = from; vertex != NONE; vertex = parent[vertex]) {
            size[vertex] += change;
        }
    }

    private void attach(int vertex, int above, int edge) {
        parent[vertex] = above;
        parentEdge[vertex] = edge;
        parentCost[vertex] = graph.cost(edge);
        nextSibling[vertex] = firstChild[above];
        previousSibling[vertex] = NONE;
        if (firstChild[above] != NONE) {
            previousSibling[firstChild[above]] = vertex;
        }
        firstChild[above] = vertex;
    }

    private void detach(int vertex) {
        int next = nextSibling[vertex];
        int previous = previousSibling[vertex];
        if (previous == NONE) {
            firstChild[parent[vertex]] = next;
        } else {
            nextSibling[previous] = next;
        }
        if (next != NONE) {
            previousSibling[next] = previous;
        }
        parent[vertex] = NONE;
    }
}
