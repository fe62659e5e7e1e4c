package dev.coppice.solver.steiner.engine;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.bound.Dual;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.ArcCosts;
import dev.coppice.solver.steiner.problem.SteinerProblem;

/** Builds the tree that a dual solution points to. Where the bound is tight, an optimal tree uses saturated arcs alone. */
final class DualGuide {
    /** How many times its reduced cost an arc pays on top of its cost. */
    private static final double DETERRENT = 50;

    private DualGuide() {}

    static void grow(TreeBuilder builder, Dual dual, Budget budget) {
        SteinerProblem problem = builder.problem();
        double[] guide = new double[dual.reducedCosts().length];
        for (int arc = 0; arc < guide.length; arc++) {
            guide[arc] = problem.graph().arcCost(arc) + DETERRENT * dual.reducedCosts()[arc];
        }
        builder.grow(dual.root(), reachedOptionals(problem, dual), new ArcCosts(guide), budget);
    }

    private static int[] reachedOptionals(SteinerProblem problem, Dual dual) {
        if (problem.optionals().length == 0) {
            return problem.optionals();
        }
        Graph graph = problem.graph();
        boolean[] reached = new boolean[graph.vertexCount()];
        IntList optionals = new IntList();
        IntList open = new IntList();
        open.add(dual.root());
        reached[dual.root()] = true;
        while (!open.isEmpty()) {
            int vertex = open.pop();
            if (problem.prize(vertex) > 0 && !problem.isTerminal(vertex)) {
                optionals.add(vertex);
            }
            for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
                if (!reached[graph.headAt(slot)] && dual.reducedCosts()[graph.arcAt(slot)] <= 0) {
                    reached[graph.headAt(slot)] = true;
                    open.add(graph.headAt(slot));
                }
            }
        }
        return optionals.toArray();
    }
}
