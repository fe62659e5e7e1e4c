package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.search.Budget;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One cooling of simulated annealing over a {@link RandomWalk}. As in the Coloured Ant System, feedback tunes the
 * penalty for violation so that the search stays on the border of the feasible forests. The temperature follows the
 * best cost known, so nothing depends on the unit of cost.
 */
final class ForestAnnealing {
    /** A walk sums its violation step by step, so fractional weights leave a trace of it. */
    private static final double VIOLATION_NOISE = 1e-7;

    private static final double HOT = 0.22;
    private static final double COLD = 0.07;
    private static final int STEPS_PER_ROUND = 1000;

    /** Exponential draws, which are worked out once since a logarithm takes as long as a step. */
    private static final double[] ALLOWANCES = new SplittableRandom(0)
            .doubles(1 << 12)
            .map(draw -> -Math.log1p(-draw))
            .toArray();

    private final ForestProblem problem;
    private final RandomWalk walk;
    private final RandomGenerator random;
    private @Nullable Supplier<Partition> best;
    private double bestCost = Double.POSITIVE_INFINITY;

    ForestAnnealing(ForestProblem problem, RandomWalk walk, RandomGenerator random) {
        this.problem = problem;
        this.walk = walk;
        this.random = random;
    }

    /** Keeps a penalty near enough to its first value to come back. */
    static double clampPenalty(double penalty, double first) {
        return Math.max(1e-3 * first, Math.min(1e6 * first, penalty));
    }

    /**
     * Cools in so many steps, or sooner if the budget demands it. Returns the best feasible forest met, or else the last.
     *
     * @param firstCost what a forest is expected to cost, until a cheaper one is met
     * @param heat the temperature for each unit of that cost
     */
    Partition cool(double firstCost, double heat, long steps, Budget budget) {
        for (long taken = 0; taken < steps && !budget.isSpent(); taken += STEPS_PER_ROUND) {
            double cooled = Math.max((double) taken / steps, budget.fractionSpent());
            walk.tunePenalty(runRound(heat * Math.min(firstCost, bestCost) * HOT * Math.pow(COLD / HOT, cooled)));
            budget.spend(STEPS_PER_ROUND);
            if (taken == 0) {
                // The caller has the start already, and wants to see what this walk can do.
                bestCost = Double.POSITIVE_INFINITY;
            }
        }
        return (best == null ? walk.snapshot() : best).get();
    }

    /** Returns the share of its steps that ended within the limits. */
    private double runRound(double temperature) {
        int feasibleSteps = 0;
        int offset = random.nextInt(ALLOWANCES.length - STEPS_PER_ROUND);
        for (int step = 0; step < STEPS_PER_ROUND; step++) {
            walk.step(temperature * ALLOWANCES[offset + step]);
            if (walk.violation() < VIOLATION_NOISE && !problem.usesMissingEdge(walk.cost())) {
                feasibleSteps++;
                if (walk.cost() < bestCost) {
                    bestCost = walk.cost();
                    best = walk.snapshot();
                }
            }
        }
        return (double) feasibleSteps / STEPS_PER_ROUND;
    }
}
