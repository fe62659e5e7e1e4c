package dev.coppice.solver.steiner.problem;

import dev.coppice.solver.search.Tolerance;
import java.util.stream.IntStream;

/**
 * What a solver ends with.
 *
 * @param cost the edges plus the prizes forgone
 * @param lowerBound no tree costs less; equal to the cost when that is proven optimal
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared as a whole.
public record Outcome(int[] edges, int[] vertices, double cost, double lowerBound) {
    /** The outcome of a solution, with a bound that may overshoot its cost. */
    public static Outcome of(SteinerProblem problem, Solution solution, double bound) {
        boolean[] spanned = problem.spanned(solution);
        int[] vertices =
                IntStream.range(0, spanned.length).filter(v -> spanned[v]).toArray();
        double cost = solution.cost();
        return new Outcome(solution.edges(), vertices, cost, Tolerance.isCheaper(bound, cost) ? bound : cost);
    }

    public boolean proven() {
        return lowerBound >= cost;
    }
}
