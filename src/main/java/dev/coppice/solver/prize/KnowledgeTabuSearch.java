package dev.coppice.solver.prize;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Permutations;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * K-TS, the knowledge-guided tabu search of Fu and Hao. It is three searches: one for general graphs, one with swaps for
 * graphs of nearly equal costs, and a plain one for large graphs. A terminal has an infinite prize, so it solves
 * rooted and classic problems too. As in the paper, independent runs follow each other until the time is up.
 */
public final class KnowledgeTabuSearch {
    private static final int LARGE = 5000;
    private static final double EVEN_COSTS = 0.05;
    private static final int LEARNING_ROUNDS = 10;
    private static final int STRONG_EVERY = 10;
    private static final int IDLE_ROUNDS = 100;

    /** Swaps ignore small differences of cost and the basic moves do not, so the two could undo each other for ever. */
    private static final int MOST_SWAP_PASSES = 30;

    private final SteinerProblem problem;
    private final Incumbent incumbent;
    private final SplittableRandom random;
    private final TreeBuilder builder;
    private final BasicMoves moves;
    private final VertexTabu tabu;
    private final VertexSwap swap;

    private KnowledgeTabuSearch(SteinerProblem problem, Incumbent incumbent, SplittableRandom random) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.random = random;
        builder = new TreeBuilder(problem);
        moves = new BasicMoves(problem);
        tabu = new VertexTabu(moves, random);
        swap = new VertexSwap(moves);
    }

    /** A {@link Heuristic}. */
    public static void search(SteinerProblem problem, Incumbent incumbent, SplittableRandom random, Budget budget) {
        KnowledgeTabuSearch search = new KnowledgeTabuSearch(problem, incumbent, random);
        boolean special = costDeviation(problem.graph()) < EVEN_COSTS;
        while (!budget.isSpent()) {
            if (problem.graph().vertexCount() > LARGE) {
                search.startAnew(budget);
                search.moves.descend(search.randomOrder(), false, budget);
                incumbent.offer(search.moves.tree().solution());
            } else {
                search.run(special, budget);
            }
        }
    }

    /** The paper's σ: the mean distance of a cost from the mean, as a share of the mean. */
    static double costDeviation(Graph graph) {
        double[] costs =
                IntStream.range(0, graph.edgeCount()).mapToDouble(graph::cost).toArray();
        double mean = Arrays.stream(costs).average().orElse(0);
        return mean == 0
                ? 0
                : Arrays.stream(costs)
                                .map(cost -> Math.abs(cost - mean))
                                .average()
                                .orElse(0)
                        / mean;
    }

    private void run(boolean special, Budget budget) {
        VertexFrequencies frequencies = new VertexFrequencies(problem, random);
        double least = Double.POSITIVE_INFINITY;
        int lastGain = 0;
        for (int round = 0; round <= lastGain + IDLE_ROUNDS && !budget.isSpent(); round++) {
            boolean strong = round % STRONG_EVERY == 0;
            if (round < (special ? 1 : LEARNING_ROUNDS)) {
                startAnew(budget);
            } else if (special) {
                swap.perturb(strong ? random.nextInt(3, 7) : 1, random, budget);
            } else if (strong) {
                moves.tree().load(frequencies.perturbStrongly(builder, budget));
            } else {
                frequencies.perturbWeakly(moves, budget);
            }
            Solution optimum = tabu.run(least, budget);
            optimum = special ? enhance(optimum, budget) : optimum;
            frequencies.learn(optimum);
            incumbent.offer(optimum);
            if (Tolerance.isCheaper(optimum.cost(), least)) {
                least = optimum.cost();
                lastGain = round;
            }
        }
    }

    /** The enhanced local search, which returns the best tree that it meets. */
    private Solution enhance(Solution start, Budget budget) {
        Solution best = start;
        int[] order = randomOrder();
        for (int pass = 0; pass < MOST_SWAP_PASSES && swap.improve(order, budget); pass++) {
            moves.descend(order, true, budget);
            best = Tolerance.isCheaper(moves.tree().cost(), best.cost())
                    ? moves.tree().solution()
                    : best;
        }
        return best;
    }

    private void startAnew(Budget budget) {
        moves.tree().load(RandomStart.build(builder, random, budget));
    }

    private int[] randomOrder() {
        return Permutations.random(problem.graph().vertexCount(), random);
    }
}
