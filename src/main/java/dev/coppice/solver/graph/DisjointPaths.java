package dev.coppice.solver.graph;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The two lightest paths from a vertex to a set of ends that share no edge, and no vertex but their start. It is
 * Suurballe's method: a shortest path, and then a second search that may undo parts of it. So it also finds the pair
 * where the shortest path alone would leave no second one.
 */
public final class DisjointPaths {
    private final Graph graph;
    private final Dijkstra first;
    private final VertexHeap heap;
    private final Marks reached;
    private final double[] distances;
    /** The arc by which the second search came, or {@code NONE} if it stepped back along the first path. */
    private final int[] arcs;
    /** For each vertex of the first path but its last, the arc that leaves it. */
    private final Map<Integer, Integer> leaving = new HashMap<>();

    private final Marks entered;

    public DisjointPaths(Graph graph) {
        this.graph = graph;
        first = new Dijkstra(graph);
        heap = new VertexHeap(graph.vertexCount());
        reached = new Marks(graph.vertexCount());
        entered = new Marks(graph.vertexCount());
        distances = new double[graph.vertexCount()];
        arcs = new int[graph.vertexCount()];
    }

    /** The arcs of the lightest path from the start to another vertex that is an end, or none if there is no path. */
    public int[] one(int start, IntPredicate isEnd, ArcWeights weights) {
        first.reset();
        first.start(start);
        int vertex = first.next();
        for (; vertex != NONE && (vertex == start || !isEnd.test(vertex)); vertex = first.next()) {
            first.expand(vertex, weights);
        }
        IntList path = new IntList();
        for (; vertex != NONE && vertex != start; vertex = graph.tail(first.arcTo(vertex))) {
            path.add(first.arcTo(vertex));
        }
        path.reverse();
        return path.toArray();
    }

    /**
     * The arcs of both paths from a start that is no end, or an empty list if there are no two.
     *
     * @param sharedEnd the one end at which both may arrive, or {@code NONE}
     * @param weights never negative
     */
    public List<int[]> two(int start, IntPredicate isEnd, int sharedEnd, ArcWeights weights) {
        int[] path = one(start, isEnd, weights);
        if (path.length == 0) {
            return List.of();
        }
        leaving.clear();
        entered.clear();
        for (int arc : path) {
            leaving.put(graph.tail(arc), arc);
            entered.add(graph.head(arc));
        }
        entered.remove(sharedEnd == NONE ? start : sharedEnd);
        int end = augment(start, isEnd, weights, first.distance(graph.head(path[path.length - 1])));
        if (end == NONE) {
            return List.of();
        }
        Map<Integer, Integer> next = new HashMap<>(leaving);
        int vertex = end;
        while (arcs[vertex] == NONE || graph.tail(arcs[vertex]) != start) {
            vertex = stepBack(vertex, next);
        }
        return List.of(follow(path[0], next), follow(arcs[vertex], next));
    }

    /**
     * The second search. To meet the first path is to take over its rest, and to have to find a new way on from the vertex
     * before, so such an arc leads to that one. Weights are reduced by the first search's distances to stay non-negative.
     */
    private int augment(int start, IntPredicate isEnd, ArcWeights weights, double horizon) {
        heap.clear();
        reached.clear();
        offer(start, 0, NONE);
        while (!heap.isEmpty()) {
            int vertex = heap.pop();
            if (isEnd.test(vertex)) {
                return vertex;
            }
            if (entered.contains(vertex)) {
                offer(graph.tail(first.arcTo(vertex)), distances[vertex], NONE);
            }
            for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
                int arc = graph.arcAt(slot);
                int head = graph.head(arc);
                if (!isOnFirstPath(arc) && !isOnFirstPath(Graph.reverse(arc))) {
                    double reduced = weights.of(arc)
                            + Math.min(first.distance(vertex), horizon)
                            - Math.min(first.distance(head), horizon);
                    offer(
                            entered.contains(head) ? graph.tail(first.arcTo(head)) : head,
                            distances[vertex] + Math.max(0, reduced),
                            arc);
                }
            }
        }
        return NONE;
    }

    private void offer(int vertex, double distance, int arc) {
        if (distance < (reached.contains(vertex) ? distances[vertex] : POSITIVE_INFINITY)) {
            reached.add(vertex);
            distances[vertex] = distance;
            arcs[vertex] = arc;
            heap.push(vertex, distance);
        }
    }

    private boolean isOnFirstPath(int arc) {
        return leaving.getOrDefault(graph.tail(arc), NONE) == arc;
    }

    /** Returns the vertex before this one in the second search, and makes the step between them part of the answer. */
    private int stepBack(int vertex, Map<Integer, Integer> next) {
        if (arcs[vertex] == NONE) {
            return graph.head(leaving.getOrDefault(vertex, NONE));
        }
        next.put(graph.tail(arcs[vertex]), arcs[vertex]);
        return graph.tail(arcs[vertex]);
    }

    private int[] follow(int firstArc, Map<Integer, Integer> next) {
        IntList path = new IntList();
        for (int arc = firstArc; arc != NONE; arc = next.getOrDefault(graph.head(arc), NONE)) {
            path.add(arc);
        }
        return path.toArray();
    }
}
