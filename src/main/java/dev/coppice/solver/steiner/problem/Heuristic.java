package dev.coppice.solver.steiner.problem;

import dev.coppice.solver.search.Budget;
import java.util.SplittableRandom;

/** A search that finds solutions but proves nothing. An instance keeps no state, so threads may share it. */
@FunctionalInterface
public interface Heuristic {
    /** Offers what it finds to the incumbent, until it is done or the budget is spent. The problem is a tidy one. */
    void search(SteinerProblem problem, Incumbent incumbent, SplittableRandom random, Budget budget);
}
