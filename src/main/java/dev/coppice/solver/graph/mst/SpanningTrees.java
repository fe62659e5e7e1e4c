package dev.coppice.solver.graph.mst;

import dev.coppice.solver.graph.Distances;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.graph.Neighbours;
import dev.coppice.solver.graph.VertexHeap;
import java.util.Arrays;

/**
 * Builds minimum spanning trees over subsets of the vertices, and updates them as a vertex comes or goes. It owns a
 * workspace, so each thread needs its own.
 */
public final class SpanningTrees {
    private final Distances distances;
    private final Neighbours neighbours;
    private final TreeAssembly assembly;
    private final BoruvkaReconnection mending;
    private final VertexHeap heap;
    private final Marks waiting;
    private final int[] indexOf;
    private final double[] keys;
    private final int[] keyEdges;

    public SpanningTrees(Distances distances, Neighbours neighbours) {
        int bound = distances.vertexCount();
        this.distances = distances;
        this.neighbours = neighbours;
        assembly = new TreeAssembly(bound);
        mending = new BoruvkaReconnection(distances, neighbours);
        heap = new VertexHeap(bound);
        waiting = new Marks(bound);
        indexOf = new int[bound];
        keys = new double[bound];
        keyEdges = new int[bound];
    }

    /** Prim's method: on the neighbour lists if they suffice, and otherwise in O(k²) time for k vertices. */
    public SpanningTree span(int[] vertices) {
        if (vertices.length == 0) {
            return SpanningTree.EMPTY;
        }
        assembly.start(vertices.length);
        waiting.clear();
        for (int index = 1; index < vertices.length; index++) {
            indexOf[vertices[index]] = index;
            waiting.add(vertices[index]);
            keys[index] = distances.between(vertices[0], vertices[index]);
            keyEdges[index] = 0;
            heap.push(index, keys[index]);
        }
        while (!heap.isEmpty()) {
            int index = heap.pop();
            int vertex = vertices[index];
            waiting.remove(vertex);
            assembly.addEdge(keyEdges[index], index, keys[index]);
            for (int other : neighbours.isSufficient() ? neighbours.of(vertex) : vertices) {
                if (waiting.contains(other) && distances.between(vertex, other) < keys[indexOf[other]]) {
                    keys[indexOf[other]] = distances.between(vertex, other);
                    keyEdges[indexOf[other]] = index;
                    heap.push(indexOf[other], keys[indexOf[other]]);
                }
            }
        }
        return assembly.finish(vertices, 0);
    }

    /**
     * The cost of {@link #with}, in O(k) time. From the leaves up, each vertex keeps the cheaper of its way to the new
     * vertex and its edge to its parent, and passes the dearer on as the parent's way.
     */
    public double costWith(SpanningTree tree, int vertex) {
        int size = tree.size();
        for (int index = 0; index < size; index++) {
            keys[index] = distances.between(vertex, tree.vertices[index]);
        }
        double cost = 0;
        for (int index = size - 1; index > 0; index--) {
            double way = keys[index];
            double edge = tree.edgeCosts[index];
            if (way >= edge) {
                cost += edge;
            } else {
                cost += way;
                way = edge;
            }
            if (way < keys[tree.parents[index]]) {
                keys[tree.parents[index]] = way;
            }
        }
        return size == 0 ? 0 : cost + keys[0];
    }

    /** The minimum spanning tree with one more vertex, in O(k) time. */
    public SpanningTree with(SpanningTree tree, int vertex) {
        int size = tree.size();
        int[] vertices = Arrays.copyOf(tree.vertices, size + 1);
        vertices[size] = vertex;
        assembly.start(size + 1);
        // An edge to the new vertex is named by its other end, and an old edge by the complement of its lower end.
        for (int index = 0; index < size; index++) {
            keys[index] = distances.between(vertex, vertices[index]);
            keyEdges[index] = index;
        }
        for (int index = size - 1; index > 0; index--) {
            boolean keepsParent = keys[index] >= tree.edgeCosts[index];
            keep(tree, keepsParent ? ~index : keyEdges[index], vertex);
            double dearer = keepsParent ? keys[index] : tree.edgeCosts[index];
            int parent = tree.parents[index];
            if (dearer < keys[parent]) {
                keys[parent] = dearer;
                keyEdges[parent] = keepsParent ? keyEdges[index] : ~index;
            }
        }
        if (size > 0) {
            keep(tree, keyEdges[0], vertex);
        }
        return assembly.finish(vertices, 0);
    }

    /** The minimum spanning tree without the vertex at an index. Usually O(k) time, and O(k² log k) at worst. */
    public SpanningTree without(SpanningTree tree, int index) {
        if (tree.size() == 1) {
            return SpanningTree.EMPTY;
        }
        assembly.start(tree.size());
        mending.mend(tree, index, assembly);
        return assembly.finish(tree.vertices, index == 0 ? 1 : 0);
    }

    private void keep(SpanningTree tree, int edge, int newVertex) {
        if (edge < 0) {
            assembly.addEdge(tree.parents[~edge], ~edge, tree.edgeCosts[~edge]);
        } else {
            assembly.addEdge(edge, tree.size(), distances.between(newVertex, tree.vertices[edge]));
        }
    }
}
