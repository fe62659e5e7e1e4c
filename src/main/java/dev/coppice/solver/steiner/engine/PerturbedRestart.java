package dev.coppice.solver.steiner.engine;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.SweepDescent;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.ArcCosts;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Builds a new local optimum under randomly perturbed costs, after Pajor, Uchoa and Werneck. Most costs rise a little and
 * a few fall a lot, by edge or by vertex, and the first pass of the descent still sees half of that.
 */
final class PerturbedRestart {
    private final TreeBuilder builder;
    private final SweepDescent descent;
    private final SplittableRandom random;
    private final Graph graph;
    private final ArcCosts weights;
    private final double[] vertexFactors;

    PerturbedRestart(TreeBuilder builder, SweepDescent descent, SplittableRandom random) {
        this.builder = builder;
        this.descent = descent;
        this.random = random;
        graph = builder.problem().graph();
        weights = ArcCosts.of(graph);
        vertexFactors = new double[graph.vertexCount()];
    }

    /** Serves the optional terminals of the best tree, with a few changes. */
    Solution run(Solution best, Budget budget) {
        SteinerProblem problem = builder.problem();
        perturb();
        budget.spend(2L * problem.size());
        boolean[] served = problem.spanned(best);
        double changed = 0.5 * random.nextDouble();
        int[] optionals = Arrays.stream(problem.optionals())
                .filter(optional -> served[optional] != (random.nextDouble() < changed))
                .toArray();
        builder.grow(problem.randomRoot(random), optionals, weights, budget);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            weights.set(edge, (weights.of(Graph.forwardArc(edge)) + graph.cost(edge)) / 2);
        }
        descent.pass(weights, budget);
        return descent.run(budget);
    }

    private void perturb() {
        int count = Math.max(2, graph.vertexCount());
        double rare = StrictMath.log(count) / StrictMath.log(2) / count;
        double spread = random.nextDouble(0.25, 1);
        boolean byVertex = random.nextBoolean();
        for (int vertex = 0; byVertex && vertex < vertexFactors.length; vertex++) {
            vertexFactors[vertex] = factor(rare, spread);
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int arc = Graph.forwardArc(edge);
            double factor = byVertex
                    ? (vertexFactors[graph.tail(arc)] + vertexFactors[graph.head(arc)]) / 2
                    : factor(rare, spread);
            // Dividing by the mean factor keeps the costs in scale with the prizes.
            weights.set(edge, graph.cost(edge) * factor / (1 + spread / 2));
        }
    }

    private double factor(double rare, double spread) {
        double draw = random.nextDouble();
        return draw < rare ? draw / rare : 1 + spread * draw;
    }
}
