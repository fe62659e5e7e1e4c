package dev.coppice.solver.graph;

import static dev.coppice.solver.graph.Graph.NONE;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's algorithm, one step at a time, so that the caller decides where it starts, what it passes through and when
 * it stops. A new search costs only what it touches.
 *
 * <pre>{@code
 * search.reset();
 * search.start(source);
 * for (int v = search.next(limit); v != NONE && !isGoal(v); v = search.next(limit)) {
 *     search.expand(v, weights);
 * }
 * }</pre>
 *
 * <p>Negative weights count as zero. Starts may be added during a search, which then settles some vertices again.
 */
public final class Dijkstra {
    private final Graph graph;
    private final VertexHeap heap;
    private final Marks reached;
    private final double[] distances;
    private final int[] arcs;
    private double horizon = Double.POSITIVE_INFINITY;
    private @Nullable IntPredicate goal;
    private long work;

    public Dijkstra(Graph graph) {
        this(graph, graph.vertexCount());
    }

    /** For a graph that may grow to {@code capacity} vertices. */
    public Dijkstra(Graph graph, int capacity) {
        this.graph = graph;
        heap = new VertexHeap(capacity);
        reached = new Marks(capacity);
        distances = new double[capacity];
        arcs = new int[capacity];
    }

    public void reset() {
        heap.clear();
        reached.clear();
        horizon = Double.POSITIVE_INFINITY;
        goal = null;
    }

    /** Leaves out, until the next reset, all paths that are not lighter than the limit. */
    public void limitTo(double limit) {
        horizon = limit;
    }

    /** Like {@link #limitTo}, for a search that ends at the first goal: it also leaves out what cannot lead to a nearer one. */
    public void aimAt(IntPredicate isGoal, double limit) {
        horizon = limit;
        goal = isGoal;
    }

    public void start(int vertex) {
        start(vertex, 0);
    }

    public void start(int vertex, double distance) {
        reached.add(vertex);
        distances[vertex] = distance;
        arcs[vertex] = NONE;
        heap.push(vertex, distance);
    }

    /** Settles and returns the nearest open vertex, or {@code NONE} if none is nearer than the limit. */
    public int next(double limit) {
        return heap.isEmpty() || heap.minKey() >= limit ? NONE : heap.pop();
    }

    public int next() {
        return heap.isEmpty() ? NONE : heap.pop();
    }

    /** Extends the paths that end at a settled vertex. */
    public void expand(int vertex, ArcWeights weights) {
        relaxArcs(vertex, distances[vertex], weights, 0);
    }

    /** Like {@link #expand}, for a search against the traffic: each step pays for the arc that leads back. */
    public void expandBackwards(int vertex, ArcWeights weights) {
        relaxArcs(vertex, distances[vertex], weights, 1);
    }

    /** Closes a vertex: no path enters it, and it is never settled. Paths may still {@link #leave} it. */
    public void fence(int vertex) {
        reached.add(vertex);
        distances[vertex] = Double.NEGATIVE_INFINITY;
        arcs[vertex] = NONE;
    }

    /** Starts paths at a fenced vertex, which is far cheaper than passing many starts through the heap. */
    public void leave(int vertex, double distance, ArcWeights weights, boolean backwards) {
        relaxArcs(vertex, distance, weights, backwards ? 1 : 0);
    }

    /** Settles everything that the starts reach. */
    public void finish(ArcWeights weights) {
        for (int vertex = next(); vertex != NONE; vertex = next()) {
            expand(vertex, weights);
        }
    }

    /** A whole new search from one vertex. */
    public void runFrom(int source, ArcWeights weights) {
        reset();
        start(source);
        finish(weights);
    }

    public boolean hasReached(int vertex) {
        return reached.contains(vertex);
    }

    /** Exact for a settled vertex, an upper bound for an open one, and infinite for the rest. */
    public double distance(int vertex) {
        return reached.contains(vertex) ? distances[vertex] : Double.POSITIVE_INFINITY;
    }

    /** The arc by which the search came to a vertex, pointing away from the start; {@code NONE} at a start. */
    public int arcTo(int vertex) {
        return arcs[vertex];
    }

    /** The number of arcs scanned by all searches so far: a measure of effort that needs no clock. */
    public long work() {
        return work;
    }

    private void relaxArcs(int vertex, double base, ArcWeights weights, int flip) {
        int end = graph.endSlot(vertex);
        double floor = graph.isSortedByCost() ? base - weights.mostDiscount() : Double.NEGATIVE_INFINITY;
        boolean mayStop = floor > Double.NEGATIVE_INFINITY;
        int slot = graph.firstSlot(vertex);
        for (; slot < end && !(mayStop && floor + graph.arcCost(graph.arcAt(slot)) > horizon); slot++) {
            int head = graph.headAt(slot);
            double known = distance(head);
            if (known <= base) {
                continue;
            }
            int arc = graph.arcAt(slot);
            double weight = weights.of(arc ^ flip);
            double distance = weight > 0 ? base + weight : base;
            if (distance < known && distance < horizon && isWorthReaching(head, distance)) {
                reached.add(head);
                distances[head] = distance;
                arcs[head] = arc;
                heap.push(head, distance);
            }
        }
        work += slot - graph.firstSlot(vertex);
    }

    private boolean isWorthReaching(int vertex, double distance) {
        if (goal != null && goal.test(vertex)) {
            horizon = distance;
            return true;
        }
        return goal == null || graph.degree(vertex) > 1;
    }
}
