package dev.coppice.solver.prize;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.induced.InducedForest;
import dev.coppice.solver.steiner.problem.Solution;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The tabu search of K-TS: always the best of the {@link BasicMoves}, unless its vertex has just come or gone. */
final class VertexTabu {
    private static final int IDLE_ITERATIONS = 30;
    private static final int LEAST_TENURE = 3;
    private static final int VERTICES_PER_TENURE = 5;

    private final BasicMoves moves;
    private final InducedForest tree;
    private final SplittableRandom random;
    private final int[] tabuUntil;

    VertexTabu(BasicMoves moves, SplittableRandom random) {
        this.moves = moves;
        this.random = random;
        tree = moves.tree();
        tabuUntil = new int[moves.problem().graph().vertexCount()];
    }

    /** Searches from the moves' tree, and leaves them at the best one met, which it returns. */
    Solution run(double aspiration, Budget budget) {
        Arrays.fill(tabuUntil, 0);
        Solution best = tree.solution();
        int lastGain = 0;
        for (int iteration = 1; iteration <= lastGain + IDLE_ITERATIONS; iteration++) {
            if (!step(iteration, Math.min(aspiration, best.cost()), budget)) {
                break;
            }
            if (Tolerance.isCheaper(tree.cost(), best.cost())) {
                Solution found = tree.solution();
                lastGain = found.isCheaperThan(best) ? iteration : lastGain;
                best = found;
            }
        }
        tree.load(best);
        return best;
    }

    private boolean step(int iteration, double aspiration, Budget budget) {
        moves.findPaths(budget);
        int best = NONE;
        boolean bestWithPath = false;
        double least = Double.POSITIVE_INFINITY;
        // A random start breaks the many ties.
        int first = random.nextInt(tabuUntil.length);
        for (int i = 0; i < 2 * tabuUntil.length; i++) {
            if (moves.isSpent(i, budget)) {
                return false;
            }
            int vertex = (first + i / 2) % tabuUntil.length;
            boolean withPath = i % 2 == 1;
            double price = moves.price(vertex, withPath, Math.nextDown(least));
            if (price < least
                    && (tabuUntil[vertex] < iteration || Tolerance.isCheaper(tree.cost() + price, aspiration))) {
                best = vertex;
                bestWithPath = withPath;
                least = price;
            }
        }
        if (best == NONE) {
            return false;
        }
        IntList changed = moves.apply(best, bestWithPath);
        int peers = tree.contains(best) ? tree.vertexCount() : tabuUntil.length - tree.vertexCount();
        for (int i = 0; i < changed.size(); i++) {
            tabuUntil[changed.get(i)] = iteration + LEAST_TENURE + random.nextInt(1 + peers / VERTICES_PER_TENURE);
        }
        return true;
    }
}
