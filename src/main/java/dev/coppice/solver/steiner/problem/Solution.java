package dev.coppice.solver.steiner.problem;

import dev.coppice.solver.search.Tolerance;

/**
 * A tree for a {@link SteinerProblem}.
 *
 * @param anchor any one of its vertices, which is all there is of a tree without edges
 * @param cost its edges, the prizes that it forgoes and the problem's offset
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared as a whole.
public record Solution(int[] edges, int anchor, double cost) {
    public boolean isCheaperThan(Solution other) {
        return Tolerance.isCheaper(cost, other.cost);
    }
}
