package dev.coppice.solver.steiner.problem;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Graph;
import java.util.Arrays;

/** Weights from a table, by arc. The solvers use this one class, so that the JIT compiler can inline it in the moves. */
public final class ArcCosts implements ArcWeights {
    private final double[] byArc;

    public ArcCosts(double[] byArc) {
        this.byArc = byArc;
    }

    public static ArcCosts of(Graph graph) {
        double[] byArc = new double[2 * graph.edgeCount()];
        Arrays.setAll(byArc, graph::arcCost);
        return new ArcCosts(byArc);
    }

    @Override
    public double of(int arc) {
        return byArc[arc];
    }

    /** Sets both arcs of an edge. */
    public void set(int edge, double weight) {
        byArc[Graph.forwardArc(edge)] = weight;
        byArc[Graph.reverse(Graph.forwardArc(edge))] = weight;
    }
}
