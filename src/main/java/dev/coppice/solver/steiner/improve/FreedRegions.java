package dev.coppice.solver.steiner.improve;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.graph.VertexHeap;
import dev.coppice.solver.graph.Voronoi;

/**
 * The Voronoi regions of the vertices that a key move would remove. Sharing them out among the pieces that stay brings new
 * boundary edges to light. The diagram itself is not changed.
 */
final class FreedRegions {
    private final Graph graph;
    private final Voronoi regions;
    private final Pieces pieces;
    private final IntList vertices = new IntList();
    private final Marks inside;
    private final VertexHeap heap;
    private final double[] distances;
    private final int[] owners;

    FreedRegions(Graph graph, Voronoi regions, Pieces pieces) {
        this.graph = graph;
        this.regions = regions;
        this.pieces = pieces;
        inside = new Marks(graph.vertexCount());
        heap = new VertexHeap(graph.vertexCount());
        distances = new double[graph.vertexCount()];
        owners = new int[graph.vertexCount()];
    }

    void clear() {
        vertices.clear();
        inside.clear();
    }

    void addRegion(int base) {
        for (int vertex = base; vertex != NONE; vertex = regions.nextInRegion(vertex)) {
            vertices.add(vertex);
            inside.add(vertex);
            distances[vertex] = Double.POSITIVE_INFINITY;
        }
    }

    /** Tells the pieces of each link through these regions that is shorter than the limit, and returns the arcs scanned. */
    long findLinks(ArcWeights weights, double limit) {
        long work = 0;
        for (int i = 0; i < vertices.size(); i++) {
            enterFromRim(vertices.get(i), weights, limit / 2);
            work += graph.degree(vertices.get(i));
        }
        while (!heap.isEmpty()) {
            int vertex = heap.pop();
            settle(vertex, weights, limit);
            work += graph.degree(vertex);
        }
        return work;
    }

    private void enterFromRim(int vertex, ArcWeights weights, double radius) {
        int nearest = NONE;
        double least = radius;
        for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
            int neighbour = graph.headAt(slot);
            double distance = regions.distance(neighbour) + weights.of(graph.arcAt(slot));
            if (distance < least && !inside.contains(neighbour)) {
                least = distance;
                nearest = neighbour;
            }
        }
        if (nearest != NONE) {
            reach(vertex, least, pieces.of(regions.base(nearest)));
        }
    }

    private void settle(int vertex, ArcWeights weights, double limit) {
        for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
            int arc = graph.arcAt(slot);
            int head = graph.headAt(slot);
            double distance = distances[vertex] + weights.of(arc);
            boolean isFreed = inside.contains(head);
            double beyond = isFreed ? distances[head] : regions.distance(head);
            if (isFreed && distance < beyond && distance < limit / 2) {
                reach(head, distance, owners[vertex]);
            } else if (distance + beyond < limit) {
                int owner = isFreed ? owners[head] : pieces.of(regions.base(head));
                if (owner != owners[vertex]) {
                    pieces.link(arc, owners[vertex], owner, distance + beyond);
                }
            }
        }
    }

    private void reach(int vertex, double distance, int owner) {
        distances[vertex] = distance;
        owners[vertex] = owner;
        heap.push(vertex, distance);
    }
}
