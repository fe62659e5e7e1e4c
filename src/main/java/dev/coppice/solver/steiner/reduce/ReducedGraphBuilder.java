package dev.coppice.solver.steiner.reduce;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Makes the problem that some {@link GraphEdits} describe. It drops what no terminal reaches, and all but the cheapest of
 * parallel edges. Vertices are numbered breadth first, which keeps neighbours close in memory.
 */
final class ReducedGraphBuilder {
    private final GraphEdits edits;
    private final Graph graph;
    private final boolean[] reached;
    private final IntList order = new IntList();
    private final int[] numbers;
    private final int[] nextMerged;
    private final IntList firstMerged = new IntList();
    private final IntList ends = new IntList();
    private final IntList firstArcs = new IntList();
    private double[] costs = new double[16];

    ReducedGraphBuilder(GraphEdits edits) {
        this.edits = edits;
        graph = edits.problem.graph();
        reached = new boolean[graph.vertexCount()];
        numbers = new int[graph.vertexCount()];
        nextMerged = new int[graph.vertexCount()];
    }

    @Nullable
    Reduction run() {
        explore();
        double offset = offset();
        if (order.isEmpty() || offset == Double.POSITIVE_INFINITY) {
            return null;
        }
        numberVertices();
        int[] origins = firstMerged.toArray();
        double[] prizes = new double[origins.length];
        int[] edgeTo = new int[origins.length];
        Arrays.fill(edgeTo, NONE);
        for (int vertex = 0; vertex < origins.length; vertex++) {
            prizes[vertex] = edits.prizes[origins[vertex]];
            int firstEdge = firstArcs.size();
            for (int origin = origins[vertex]; origin != NONE; origin = nextMerged[origin]) {
                addEdges(origin, firstEdge, edgeTo);
            }
        }
        int[] pathStarts = new int[firstArcs.size() + 1];
        IntList paths = new IntList();
        for (int edge = 0; edge < firstArcs.size(); edge++) {
            for (int arc = firstArcs.get(edge); arc != NONE; arc = onward(arc)) {
                paths.add(Graph.edgeOf(arc));
            }
            pathStarts[edge + 1] = paths.size();
        }
        Graph smaller = Graph.of(origins.length, ends.toArray(), Arrays.copyOf(costs, firstArcs.size()));
        SteinerProblem problem = new SteinerProblem(smaller, prizes, offset);
        return new Reduction(edits.problem, problem, origins, pathStarts, paths.toArray(), edits.fixed.toArray());
    }

    /** Starts at one terminal, or else at every optional terminal, or else anywhere. */
    private void explore() {
        for (int vertex = 0; vertex < reached.length && order.isEmpty(); vertex++) {
            if (edits.prizes[vertex] == Double.POSITIVE_INFINITY) {
                exploreFrom(vertex);
            }
        }
        if (order.isEmpty()) {
            for (int optional : edits.problem.optionals()) {
                exploreFrom(optional);
            }
        }
        if (order.isEmpty() && edits.problem.optionals().length == 0) {
            exploreFrom(0);
        }
    }

    private void exploreFrom(int start) {
        if (reached[start] || edits.removedVertices[start]) {
            return;
        }
        int next = order.size();
        reached[start] = true;
        order.add(start);
        while (next < order.size()) {
            int vertex = order.get(next++);
            for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
                int head = graph.headAt(slot);
                if (!reached[head] && edits.hasEdge(Graph.edgeOf(graph.arcAt(slot)))) {
                    reached[head] = true;
                    order.add(head);
                }
            }
        }
    }

    private double offset() {
        double offset = edits.problem.offset();
        for (int vertex = 0; vertex < reached.length; vertex++) {
            offset += !reached[vertex] || edits.bypassed[vertex] ? edits.prizes[vertex] : 0;
        }
        for (int i = 0; i < edits.fixed.size(); i++) {
            offset += graph.cost(edits.fixed.get(i));
        }
        return offset;
    }

    private void numberVertices() {
        Arrays.fill(numbers, NONE);
        for (int i = 0; i < order.size(); i++) {
            int vertex = order.get(i);
            if (edits.bypassed[vertex]) {
                continue;
            }
            int leader = edits.merged.find(vertex);
            if (numbers[leader] == NONE) {
                numbers[leader] = firstMerged.size();
                firstMerged.add(NONE);
            }
            numbers[vertex] = numbers[leader];
            nextMerged[vertex] = firstMerged.get(numbers[vertex]);
            firstMerged.set(numbers[vertex], vertex);
        }
    }

    /** Adds the edges to higher numbers. Those from {@code firstEdge} on start at the same new vertex. */
    private void addEdges(int origin, int firstEdge, int[] edgeTo) {
        for (int slot = graph.firstSlot(origin), end = graph.endSlot(origin); slot < end; slot++) {
            int first = graph.arcAt(slot);
            if (!edits.hasEdge(Graph.edgeOf(first))) {
                continue;
            }
            int last = first;
            double cost = graph.arcCost(first);
            for (int arc = onward(first); arc != NONE; arc = onward(arc)) {
                cost += graph.arcCost(arc) - edits.prizes[graph.tail(arc)];
                last = arc;
            }
            int far = numbers[graph.head(last)];
            if (far <= numbers[origin]) {
                continue;
            }
            if (edgeTo[far] < firstEdge) {
                edgeTo[far] = newEdge(numbers[origin], far);
            }
            if (cost < costs[edgeTo[far]]) {
                costs[edgeTo[far]] = cost;
                firstArcs.set(edgeTo[far], first);
            }
        }
    }

    private int newEdge(int a, int b) {
        int edge = firstArcs.size();
        if (edge == costs.length) {
            costs = Arrays.copyOf(costs, 2 * edge);
        }
        costs[edge] = Double.POSITIVE_INFINITY;
        firstArcs.add(NONE);
        ends.add(a);
        ends.add(b);
        return edge;
    }

    /** The arc that follows this one through a bypassed vertex, or {@code NONE} at any other. */
    private int onward(int arc) {
        int vertex = graph.head(arc);
        if (!edits.bypassed[vertex]) {
            return NONE;
        }
        int slot = graph.firstSlot(vertex);
        while (graph.arcAt(slot) == Graph.reverse(arc) || !edits.hasEdge(Graph.edgeOf(graph.arcAt(slot)))) {
            slot++;
        }
        return graph.arcAt(slot);
    }
}
