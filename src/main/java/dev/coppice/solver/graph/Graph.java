package dev.coppice.solver.graph;

import java.util.Arrays;

/**
 * An undirected multigraph with non-negative costs, which can be edited in place.
 *
 * <p>Edge {@code e} from {@code a} to {@code b} has two arcs: {@code 2e} leads to {@code b} and {@code 2e + 1} back to
 * {@code a}. The arcs that leave a vertex lie side by side in one array:
 *
 * <pre>{@code
 * for (int slot = graph.firstSlot(v), end = graph.endSlot(v); slot < end; slot++) {
 *     int arc = graph.arcAt(slot);
 *     int neighbour = graph.headAt(slot);
 * }
 * }</pre>
 *
 * <p>A disabled edge keeps its number, ends and cost, but is in no such list, so that searches need not test for it.
 */
public final class Graph {
    /** Stands for no vertex, edge or arc. */
    public static final int NONE = -1;

    private static final int FIRST_BLOCK = 4;

    private int vertexCount;
    private int edgeCount;
    private int slotCount;
    private boolean sorted;

    private int[] heads = new int[0];
    private double[] costs = new double[0];
    private boolean[] enabled = new boolean[0];

    private int[] firstSlot;
    private int[] endSlot;
    private int[] blockEnd;
    private int[] slotArc = new int[0];
    private int[] slotHead = new int[0];

    /** A graph of isolated vertices. */
    public Graph(int vertexCount) {
        this.vertexCount = vertexCount;
        firstSlot = new int[vertexCount];
        endSlot = new int[vertexCount];
        blockEnd = new int[vertexCount];
    }

    /**
     * An empty graph that keeps the arcs of each vertex in the order of their costs, so that a bounded search can stop early
     * at a hub. Each edit then takes time in the degrees of its edge's ends.
     */
    public static Graph sortedByCost() {
        Graph graph = new Graph(0);
        graph.sorted = true;
        return graph;
    }

    /** A tightly packed graph whose edge {@code e} joins {@code ends[2e]} and {@code ends[2e + 1]}. */
    public static Graph of(int vertexCount, int[] ends, double[] costs) {
        Graph graph = new Graph(vertexCount);
        int[] degree = new int[vertexCount];
        for (int i = 0; i < 2 * costs.length; i++) {
            degree[ends[i]]++;
        }
        graph.slotArc = new int[2 * costs.length];
        graph.slotHead = new int[2 * costs.length];
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            graph.moveToNewBlock(vertex, degree[vertex]);
        }
        graph.resizeEdges(costs.length);
        for (int edge = 0; edge < costs.length; edge++) {
            graph.addEdge(ends[2 * edge], ends[2 * edge + 1], costs[edge]);
        }
        return graph;
    }

    /** An independent copy with the same numbering. */
    public Graph copy() {
        Graph copy = new Graph(0);
        copy.vertexCount = vertexCount;
        copy.edgeCount = edgeCount;
        copy.slotCount = slotCount;
        copy.sorted = sorted;
        copy.heads = heads.clone();
        copy.costs = costs.clone();
        copy.enabled = enabled.clone();
        copy.firstSlot = firstSlot.clone();
        copy.endSlot = endSlot.clone();
        copy.blockEnd = blockEnd.clone();
        copy.slotArc = slotArc.clone();
        copy.slotHead = slotHead.clone();
        return copy;
    }

    public static int edgeOf(int arc) {
        return arc >> 1;
    }

    public static int forwardArc(int edge) {
        return edge << 1;
    }

    public static int reverse(int arc) {
        return arc ^ 1;
    }

    public boolean isSortedByCost() {
        return sorted;
    }

    public int vertexCount() {
        return vertexCount;
    }

    /** Counts disabled edges too. */
    public int edgeCount() {
        return edgeCount;
    }

    public int head(int arc) {
        return heads[arc];
    }

    public int tail(int arc) {
        return heads[arc ^ 1];
    }

    public double cost(int edge) {
        return costs[edge];
    }

    public double arcCost(int arc) {
        return costs[arc >> 1];
    }

    public boolean isEnabled(int edge) {
        return enabled[edge];
    }

    public int degree(int vertex) {
        return endSlot[vertex] - firstSlot[vertex];
    }

    public int firstSlot(int vertex) {
        return firstSlot[vertex];
    }

    public int endSlot(int vertex) {
        return endSlot[vertex];
    }

    public int arcAt(int slot) {
        return slotArc[slot];
    }

    public int headAt(int slot) {
        return slotHead[slot];
    }

    public int addVertex() {
        if (vertexCount == firstSlot.length) {
            int capacity = 2 * vertexCount + FIRST_BLOCK;
            firstSlot = Arrays.copyOf(firstSlot, capacity);
            endSlot = Arrays.copyOf(endSlot, capacity);
            blockEnd = Arrays.copyOf(blockEnd, capacity);
        }
        return vertexCount++;
    }

    /** Adds an enabled edge between two different vertices, in amortised constant time. */
    public int addEdge(int a, int b, double cost) {
        if (edgeCount == costs.length) {
            resizeEdges(2 * edgeCount + FIRST_BLOCK);
        }
        int edge = edgeCount++;
        costs[edge] = cost;
        setEnds(edge, a, b);
        enable(edge);
        return edge;
    }

    public void setCost(int edge, double cost) {
        boolean relist = sorted && enabled[edge];
        if (relist) {
            disable(edge);
        }
        costs[edge] = cost;
        if (relist) {
            enable(edge);
        }
    }

    /** Gives a disabled edge other ends, so that its number can be used again. */
    public void setEnds(int edge, int a, int b) {
        assert !enabled[edge] && a != b;
        heads[2 * edge] = b;
        heads[2 * edge + 1] = a;
    }

    public void enable(int edge) {
        if (!enabled[edge]) {
            enabled[edge] = true;
            list(2 * edge);
            list(2 * edge + 1);
        }
    }

    /** Takes time in the degrees of the edge's ends, and reorders their slots. */
    public void disable(int edge) {
        if (enabled[edge]) {
            enabled[edge] = false;
            unlist(2 * edge);
            unlist(2 * edge + 1);
        }
    }

    private void list(int arc) {
        int vertex = tail(arc);
        if (endSlot[vertex] == blockEnd[vertex]) {
            moveToNewBlock(vertex, Math.max(FIRST_BLOCK, 2 * degree(vertex)));
        }
        int slot = endSlot[vertex]++;
        for (; sorted && slot > firstSlot[vertex] && arcCost(slotArc[slot - 1]) > arcCost(arc); slot--) {
            moveSlot(slot - 1, slot);
        }
        slotArc[slot] = arc;
        slotHead[slot] = heads[arc];
    }

    private void unlist(int arc) {
        int last = --endSlot[tail(arc)];
        int slot = last;
        while (slotArc[slot] != arc) {
            slot--;
        }
        for (; sorted && slot < last; slot++) {
            moveSlot(slot + 1, slot);
        }
        moveSlot(last, slot);
    }

    private void moveSlot(int from, int to) {
        slotArc[to] = slotArc[from];
        slotHead[to] = slotHead[from];
    }

    // The old block is abandoned. Blocks double, so the waste never exceeds the space in use.
    private void moveToNewBlock(int vertex, int size) {
        if (slotCount + size > slotArc.length) {
            slotArc = Arrays.copyOf(slotArc, 2 * (slotCount + size));
            slotHead = Arrays.copyOf(slotHead, slotArc.length);
        }
        int degree = degree(vertex);
        System.arraycopy(slotArc, firstSlot[vertex], slotArc, slotCount, degree);
        System.arraycopy(slotHead, firstSlot[vertex], slotHead, slotCount, degree);
        firstSlot[vertex] = slotCount;
        endSlot[vertex] = slotCount + degree;
        slotCount += size;
        blockEnd[vertex] = slotCount;
    }

    private void resizeEdges(int capacity) {
        heads = Arrays.copyOf(heads, 2 * capacity);
        costs = Arrays.copyOf(costs, capacity);
        enabled = Arrays.copyOf(enabled, capacity);
    }
}
