package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.forest.move.Exchange.Neighbourhood;
import dev.coppice.solver.search.Budget;
import dev.coppice.text.InputException;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Puts the greedy heuristic, the ants and the Swinging Forest together as Cordone and Maffioli do. */
record PublishedMethods(ForestProblem problem, double lowerBound, RandomGenerator random) {
    /** The colonies keep three numbers for each pair of a tree and a vertex. */
    private static final long MOST_PAIRS = 5_000_000;

    private static final int MOST_VERTICES = 20_000;
    private static final int SWINGING_STARTS = 5;
    private static final double ROOT_SHARE = 0.2;
    private static final double ANT_SHARE = 0.85;

    static void checkSize(ForestProblem problem) {
        if (problem.vertexCount() > MOST_VERTICES
                || (long) problem.vertexCount() * problem.limits().trees() > MOST_PAIRS) {
            throw new InputException(
                    "this algorithm takes at most 20,000 vertices, and 5 million pairs of a tree and a vertex; use auto");
        }
    }

    Partition greedy(Budget budget) {
        return RootChoice.bestForests(problem, 1, random, budget).get(0);
    }

    Partition ants(UnaryOperator<Partition> afterEachRound, Budget budget) {
        return new ColouredAnts(problem, greedy(budget.share(ROOT_SHARE)), lowerBound, random)
                .search(afterEachRound, budget);
    }

    Partition swingingForest(Budget budget) {
        PartitionSearch search = new PartitionSearch(problem, problem.newWorkspace());
        return RootChoice.bestForests(problem, SWINGING_STARTS, random, budget.share(ROOT_SHARE)).stream()
                .map(start -> search.swing(start, Neighbourhood.TWO_MEMBERS, budget))
                .reduce(Partition::orBetter)
                .orElseThrow();
    }

    Partition combined(@Nullable Neighbourhood afterEachRound, Budget budget) {
        PartitionSearch search = new PartitionSearch(problem, problem.newWorkspace());
        Budget share = budget.share(ANT_SHARE);
        Partition best =
                ants(forest -> afterEachRound == null ? forest : search.exchange(forest, afterEachRound, share), share);
        return search.swing(best, Neighbourhood.TWO_MEMBERS, budget);
    }
}
