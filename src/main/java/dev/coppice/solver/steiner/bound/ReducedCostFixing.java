package dev.coppice.solver.steiner.bound;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.problem.ArcCosts;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.GraphEdits;

/**
 * Rules out what cannot be part of a tree that beats a known one. A tree through an arc holds a path from its root to the
 * arc and one from there to a leaf, so it costs at least the dual's bound plus the reduced costs of both. Two Dijkstra
 * searches.
 */
public final class ReducedCostFixing {
    private ReducedCostFixing() {}

    /** Edits that keep every solution cheaper than the cutoff, and perhaps no other. */
    public static GraphEdits edits(SteinerProblem problem, Dual dual, double cutoff, Budget budget) {
        Graph graph = problem.graph();
        double[] reduced = dual.reducedCosts();
        Dijkstra fromRoot = new Dijkstra(graph);
        Dijkstra toLeaf = new Dijkstra(graph);
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            if (dual.rootCosts()[vertex] < Double.POSITIVE_INFINITY) {
                fromRoot.start(vertex, dual.rootCosts()[vertex]);
            }
            if (vertex == dual.root() && problem.isTerminal(vertex)) {
                toLeaf.fence(vertex);
            } else if (problem.prize(vertex) > 0) {
                toLeaf.start(vertex);
            }
        }
        ArcWeights weights = new ArcCosts(reduced);
        double gap = cutoff - dual.bound();
        for (int vertex = fromRoot.next(gap); vertex != NONE; vertex = fromRoot.next(gap)) {
            fromRoot.expand(vertex, weights);
        }
        for (int vertex = toLeaf.next(gap); vertex != NONE; vertex = toLeaf.next(gap)) {
            toLeaf.expandBackwards(vertex, weights);
        }
        budget.spend(2 * (fromRoot.work() + toLeaf.work()) + problem.size());

        GraphEdits edits = GraphEdits.withoutEdges(problem);
        for (int arc = 0; arc < reduced.length; arc++) {
            double onward = toLeaf.distance(graph.head(arc));
            double least = dual.bound() + fromRoot.distance(graph.tail(arc)) + reduced[arc] + onward;
            if (onward >= 0 && Tolerance.isCheaper(least, cutoff)) {
                edits.keepEdge(Graph.edgeOf(arc));
            }
        }
        for (int optional : problem.optionals()) {
            if (!Tolerance.isCheaper(dual.bound() + dual.reducedPrizes()[optional], cutoff)) {
                edits.require(optional);
            }
        }
        return edits;
    }
}
