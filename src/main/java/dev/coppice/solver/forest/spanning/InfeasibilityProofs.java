package dev.coppice.solver.forest.spanning;

import static dev.coppice.text.Wording.count;
import static dev.coppice.text.Wording.number;

import dev.coppice.solver.forest.move.Loads;
import dev.coppice.solver.graph.UnionFind;
import dev.coppice.text.InputException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Quick proofs that no forest can meet the limits. Passing them all does not prove that one can. */
final class InfeasibilityProofs {
    private InfeasibilityProofs() {}

    /** @throws InputException with the reason, if there can be no forest */
    static void check(ForestProblem problem) {
        ForestLimits limits = problem.limits();
        String trees = count(limits.trees(), "tree");
        String most = number(limits.maxWeight());
        double total = problem.totalWeight();
        refuseIf(limits.minWeight() > limits.maxWeight(), "the minimum weight is above the maximum");
        refuseIf(
                limits.trees() > problem.vertexCount(),
                trees + " need a vertex each, and there are only " + problem.vertexCount());
        for (int vertex = 0; vertex < problem.vertexCount(); vertex++) {
            if (problem.weight(vertex) > limits.maxWeight() + Loads.TOLERANCE) {
                throw refusal("vertex " + (vertex + 1) + " alone weighs " + number(problem.weight(vertex))
                        + ", over the maximum of " + most);
            }
        }
        double grain = grain(problem);
        double heaviest = grain == 0 ? limits.maxWeight() : grain * Math.floor(limits.maxWeight() / grain);
        double lightest = grain == 0 ? limits.minWeight() : grain * Math.ceil(limits.minWeight() / grain);
        refuseIf(
                treesFor(total, heaviest) > limits.trees(),
                "the vertices weigh " + number(total) + ", but " + trees + " can carry only "
                        + number(heaviest * limits.trees()));
        refuseIf(
                total < lightest * limits.trees() - Loads.TOLERANCE,
                "the vertices weigh " + number(total) + ", but " + trees + " must carry at least "
                        + number(lightest * limits.trees()));
        long heavy = IntStream.range(0, problem.vertexCount())
                .filter(vertex -> 2 * problem.weight(vertex) > heaviest + Loads.TOLERANCE)
                .count();
        refuseIf(
                heavy > limits.trees(),
                heavy + " vertices each weigh over half of " + most + ", so they need more than " + trees);
        if (problem.neighbours().isSufficient()) {
            checkComponents(problem, lightest, heaviest);
        }
    }

    static InputException refusal(String reason) {
        return new InputException("the limits cannot be met: " + reason);
    }

    private static void checkComponents(ForestProblem problem, double lightest, double heaviest) {
        UnionFind components = new UnionFind(problem.vertexCount());
        for (int vertex = 0; vertex < problem.vertexCount(); vertex++) {
            for (int other : problem.neighbours().of(vertex)) {
                components.union(vertex, other);
            }
        }
        double[] weights = new double[problem.vertexCount()];
        for (int vertex = 0; vertex < weights.length; vertex++) {
            weights[components.find(vertex)] += problem.weight(vertex);
        }
        int[] leaders = IntStream.range(0, weights.length)
                .filter(vertex -> components.find(vertex) == vertex)
                .toArray();
        for (int leader : leaders) {
            refuseIf(
                    weights[leader] < lightest * treesFor(weights[leader], heaviest) - Loads.TOLERANCE,
                    "the part of the graph around vertex " + (leader + 1) + " weighs " + number(weights[leader])
                            + ", which no number of trees can share");
        }
        long needed = Arrays.stream(leaders)
                .mapToLong(leader -> treesFor(weights[leader], heaviest))
                .sum();
        refuseIf(
                needed > problem.limits().trees(),
                "the graph falls into " + count(leaders.length, "part") + ", which need at least "
                        + count(needed, "tree"));
    }

    private static long treesFor(double weight, double heaviest) {
        return weight == 0 ? 1 : Math.max(1, (long) Math.ceil(weight / heaviest - Loads.TOLERANCE));
    }

    /** The greatest common divisor of the weights, of which every tree's weight is a multiple, or 0 if they have none. */
    private static double grain(ForestProblem problem) {
        double divisor = 0;
        for (int vertex = 0; vertex < problem.vertexCount(); vertex++) {
            double other = problem.weight(vertex);
            if (other != Math.rint(other)) {
                return 0;
            }
            while (other > 0) {
                double remainder = divisor % other;
                divisor = other;
                other = remainder;
            }
        }
        return divisor;
    }

    private static void refuseIf(boolean impossible, String reason) {
        if (impossible) {
            throw refusal(reason);
        }
    }
}
