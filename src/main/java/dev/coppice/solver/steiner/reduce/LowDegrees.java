package dev.coppice.solver.steiner.reduce;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;

/**
 * The tests NTD1, NTD2 and TD1 of Luyet, Varone and Zufferey: a non-terminal leaf goes, a non-terminal with two edges
 * is bypassed, and the edge of a terminal leaf is contracted. An optional terminal counts as a non-terminal if none of
 * its edges is cheaper than its prize. Linear time.
 */
final class LowDegrees {
    private final GraphEdits edits;
    private final Graph graph;
    private final int[] degrees;
    private final boolean[] spent;
    private final IntList leaves = new IntList();

    /** Stays whatever its degree, since it may be the best tree on its own. */
    private final int richest;

    private int terminalCount;

    private LowDegrees(GraphEdits edits) {
        this.edits = edits;
        graph = edits.problem.graph();
        degrees = new int[graph.vertexCount()];
        spent = new boolean[graph.edgeCount()];
        richest = edits.problem.richest();
        terminalCount = edits.problem.terminals().length;
    }

    /** May follow removals of edges, and must be the last test before the edits are applied. */
    static void run(GraphEdits edits) {
        new LowDegrees(edits).run();
    }

    private void run() {
        for (int edge = 0; edge < spent.length; edge++) {
            spent[edge] = !edits.hasEdge(edge);
            if (!spent[edge]) {
                degrees[graph.tail(Graph.forwardArc(edge))]++;
                degrees[graph.head(Graph.forwardArc(edge))]++;
            }
        }
        for (int vertex = 0; vertex < degrees.length; vertex++) {
            leaves.add(vertex);
            while (!leaves.isEmpty()) {
                testLeaf(leaves.pop());
            }
        }
        boolean done = terminalCount <= 1 && edits.problem.optionals().length == 0;
        for (int edge = 0; done && edge < spent.length; edge++) {
            if (!spent[edge]) {
                edits.removeEdge(edge);
            }
        }
        for (int vertex = 0; !done && vertex < degrees.length; vertex++) {
            if (degrees[vertex] == 2 && isNoUseAsLeaf(vertex)) {
                edits.bypass(vertex);
            }
        }
    }

    private void testLeaf(int vertex) {
        if (degrees[vertex] != 1) {
            return;
        }
        int slot = graph.firstSlot(vertex);
        while (spent[Graph.edgeOf(graph.arcAt(slot))]) {
            slot++;
        }
        int edge = Graph.edgeOf(graph.arcAt(slot));
        int neighbour = graph.headAt(slot);
        if (isTerminal(vertex) && terminalCount > 1) {
            terminalCount -= isTerminal(neighbour) ? 1 : 0;
            edits.contract(edge);
        } else if (isNoUseAsLeaf(vertex)) {
            edits.removeVertex(vertex);
        } else {
            return;
        }
        spent[edge] = true;
        degrees[vertex]--;
        degrees[neighbour]--;
        leaves.add(neighbour);
    }

    private boolean isNoUseAsLeaf(int vertex) {
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            int edge = Graph.edgeOf(graph.arcAt(slot));
            if (!spent[edge] && graph.cost(edge) < edits.prizes[vertex]) {
                return false;
            }
        }
        return vertex != richest;
    }

    private boolean isTerminal(int vertex) {
        return edits.prizes[vertex] == Double.POSITIVE_INFINITY;
    }
}
