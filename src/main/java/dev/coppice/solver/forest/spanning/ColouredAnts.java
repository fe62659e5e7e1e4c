package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.mst.SpanningTrees;
import dev.coppice.solver.search.Budget;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/**
 * The Coloured Ant System of Cordone and Maffioli, "Coloured Ant System and Local Search to Design Local
 * Telecommunication Networks", with the paper's best settings. In each of n rounds, n ants grow a forest from the
 * centroids of the best one known. The penalty for breaking a weight limit rises when most of them break one and falls
 * when most do not, and the round's best forest lays its trails.
 *
 * <p>It takes O(n⁴) time unless the budget ends first, and gives no guarantee.
 */
final class ColouredAnts {
    private static final double GREED = 0.5;
    private static final double FIRST_PENALTY = 100;

    private final ForestProblem problem;
    private final Colonies colonies;
    private final SpanningTrees workspace;
    private final Trails trails;
    private final RandomGenerator random;
    private double penalty = FIRST_PENALTY;
    private Partition best;

    ColouredAnts(ForestProblem problem, Partition start, double lowerBound, RandomGenerator random) {
        this.problem = problem;
        this.colonies = new Colonies(problem);
        this.workspace = problem.newWorkspace();
        this.trails = new Trails(problem, levelFor(problem.vertexCount() * lowerBound));
        this.random = random;
        this.best = start;
    }

    /** Applies {@code localSearch} to each round's best forest before that lays its trails. */
    Partition search(UnaryOperator<Partition> localSearch, Budget budget) {
        for (int round = 0; round < problem.vertexCount() && !budget.isSpent(); round++) {
            Partition improved = localSearch.apply(runRound(budget));
            best = best.orBetter(improved);
            trails.reinforce(improved, levelFor(penalisedCost(improved)));
        }
        return best;
    }

    private Partition runRound(Budget budget) {
        int[] roots = RootChoice.centroids(best);
        Partition leader = best;
        int ants = 0;
        int feasible = 0;
        for (; ants < problem.vertexCount() && (ants == 0 || !budget.isSpent()); ants++) {
            Partition forest =
                    Partition.of(problem, workspace, colonies.grow(roots, trails, penalty, GREED, random, budget));
            feasible += forest.feasible() ? 1 : 0;
            best = best.orBetter(forest);
            if (ants == 0 || penalisedCost(forest) < penalisedCost(leader)) {
                leader = forest;
            }
        }
        penalty = Math.min(Colonies.FORBIDDING_PENALTY, penalty * Math.pow(2, (ants - 2.0 * feasible) / ants));
        return leader;
    }

    private double penalisedCost(Partition forest) {
        double factor = 1;
        for (double weight : forest.weights()) {
            factor = Math.max(factor, colonies.penaltyFactor(weight, penalty));
        }
        return forest.cost() * factor;
    }

    private static double levelFor(double cost) {
        return cost > 0 ? 1 / cost : 1;
    }
}
