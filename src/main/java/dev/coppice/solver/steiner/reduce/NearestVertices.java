package dev.coppice.solver.steiner.reduce;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Voronoi;

/**
 * The test NV, and the same argument for a whole Voronoi region, which is known as the short-links test. Every tree
 * crosses the cut around a terminal. If one edge of that cut lies on a path to another terminal, and no other edge of the
 * cut is cheaper than that whole path, the edge is contracted. Linear time, given the regions.
 */
final class NearestVertices {
    private final Graph graph;
    private final Voronoi regions;

    private NearestVertices(Graph graph, Voronoi regions) {
        this.regions = regions;
        this.graph = graph;
    }

    /** Must be the only test of its edits, on a tidy problem with two terminals or more. */
    static void run(GraphEdits edits, Voronoi regions) {
        Graph graph = edits.problem.graph();
        NearestVertices test = new NearestVertices(graph, regions);
        // A contraction changes the cuts of the regions that it touches, and of no others.
        boolean[] touched = new boolean[graph.vertexCount()];
        for (int terminal : edits.problem.terminals()) {
            int arc = touched[terminal] ? NONE : test.certainArc(terminal);
            if (arc != NONE) {
                edits.contract(Graph.edgeOf(arc));
                touched[regions.base(graph.head(arc))] = true;
            }
        }
    }

    private int certainArc(int terminal) {
        int exit = NONE;
        double length = Double.POSITIVE_INFINITY;
        double cheapestOther = Double.POSITIVE_INFINITY;
        for (int vertex = terminal; vertex != NONE; vertex = regions.nextInRegion(vertex)) {
            for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
                if (regions.base(graph.headAt(slot)) == terminal) {
                    continue;
                }
                int other = graph.arcAt(slot);
                double through = regions.distance(vertex) + graph.arcCost(other) + regions.distance(graph.headAt(slot));
                if (through < length) {
                    length = through;
                    other = exit;
                    exit = graph.arcAt(slot);
                }
                cheapestOther = other == NONE ? cheapestOther : Math.min(cheapestOther, graph.arcCost(other));
            }
        }
        return cheapestOther >= length ? exit : firstArcIfCertain(terminal, exit, length);
    }

    private int firstArcIfCertain(int terminal, int exit, double length) {
        int first = exit;
        while (graph.tail(first) != terminal) {
            first = regions.arcTo(graph.tail(first));
        }
        for (int slot = graph.firstSlot(terminal); slot < graph.endSlot(terminal); slot++) {
            if (graph.arcAt(slot) != first && graph.arcCost(graph.arcAt(slot)) < length) {
                return NONE;
            }
        }
        return first;
    }
}
