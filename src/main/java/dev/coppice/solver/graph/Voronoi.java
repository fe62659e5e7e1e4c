package dev.coppice.solver.graph;

import static dev.coppice.solver.graph.Graph.NONE;

import java.util.Arrays;

/**
 * Divides a graph into regions, one for each base: every vertex belongs to the base that is nearest to it. One Dijkstra
 * search. An edge between two regions is a <em>boundary edge</em>, and stands for a path between their bases.
 */
public final class Voronoi {
    private final Graph graph;
    private final VertexHeap heap;
    private final int[] bases;
    private final double[] distances;
    private final int[] arcs;
    private final int[] nextInRegion;
    private final IntList settled = new IntList();

    public Voronoi(Graph graph) {
        this.graph = graph;
        int count = graph.vertexCount();
        heap = new VertexHeap(count);
        bases = new int[count];
        distances = new double[count];
        arcs = new int[count];
        nextInRegion = new int[count];
        Arrays.fill(bases, NONE);
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
    }

    /** Draws the regions anew, and returns the number of arcs scanned. Vertices beyond the radius get no base. */
    public long draw(int[] newBases, ArcWeights weights, double radius) {
        while (!settled.isEmpty()) {
            int vertex = settled.pop();
            bases[vertex] = NONE;
            distances[vertex] = Double.POSITIVE_INFINITY;
        }
        for (int base : newBases) {
            bases[base] = base;
            distances[base] = 0;
            arcs[base] = NONE;
            nextInRegion[base] = NONE;
        }
        long work = 0;
        for (int base : newBases) {
            work += settle(base, weights, radius);
        }
        while (!heap.isEmpty()) {
            int vertex = heap.pop();
            nextInRegion[vertex] = nextInRegion[bases[vertex]];
            nextInRegion[bases[vertex]] = vertex;
            work += settle(vertex, weights, radius);
        }
        return work;
    }

    /** The nearest base, or {@code NONE}. */
    public int base(int vertex) {
        return bases[vertex];
    }

    public double distance(int vertex) {
        return distances[vertex];
    }

    /** The last arc of the path from its base to a vertex that has one; {@code NONE} at the base. */
    public int arcTo(int vertex) {
        return arcs[vertex];
    }

    /** Lists a region: start at its base and go on until {@code NONE}. */
    public int nextInRegion(int vertex) {
        return nextInRegion[vertex];
    }

    private int settle(int vertex, ArcWeights weights, double radius) {
        settled.add(vertex);
        for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
            int head = graph.headAt(slot);
            double distance = distances[vertex] + weights.of(graph.arcAt(slot));
            if (distance < distances[head] && distance <= radius) {
                distances[head] = distance;
                bases[head] = bases[vertex];
                arcs[head] = graph.arcAt(slot);
                heap.push(head, distance);
            }
        }
        return graph.degree(vertex);
    }
}
