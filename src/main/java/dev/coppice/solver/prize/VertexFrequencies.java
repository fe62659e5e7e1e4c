package dev.coppice.solver.prize;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Arrays;
import java.util.SplittableRandom;

/** How often each vertex was in the local optima of a K-TS run, and the two perturbations that this guides. */
final class VertexFrequencies {
    /** The weak perturbation gives up after this many draws for each vertex, since few flips may be possible. */
    private static final int DRAWS_PER_VERTEX = 4;

    private final SteinerProblem problem;
    private final SplittableRandom random;
    private final int[] appearances;
    private int optima;

    VertexFrequencies(SteinerProblem problem, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        appearances = new int[problem.graph().vertexCount()];
    }

    void learn(Solution optimum) {
        boolean[] spanned = problem.spanned(optimum);
        for (int vertex = 0; vertex < spanned.length; vertex++) {
            appearances[vertex] += spanned[vertex] ? 1 : 0;
        }
        optima++;
    }

    /** Flips random vertices, each more readily towards the side that it has usually been on. */
    void perturbWeakly(BasicMoves moves, Budget budget) {
        int flips = 1 + random.nextInt(moves.tree().vertexCount());
        for (int draw = 0;
                flips > 0 && draw < DRAWS_PER_VERTEX * appearances.length && !moves.isSpent(draw, budget);
                draw++) {
            int vertex = random.nextInt(appearances.length);
            int timesThere = moves.tree().contains(vertex) ? optima - appearances[vertex] : appearances[vertex];
            if (chance(timesThere) && moves.price(vertex, false, Double.POSITIVE_INFINITY) < Double.POSITIVE_INFINITY) {
                moves.flip(vertex);
                flips--;
            }
        }
    }

    /** Builds a new tree on optional terminals drawn by how often they have been served. */
    Solution perturbStrongly(TreeBuilder builder, Budget budget) {
        int[] drawn = Arrays.stream(problem.optionals())
                .filter(v -> chance(appearances[v]))
                .toArray();
        boolean anywhere = problem.terminals().length == 0 && drawn.length > 0;
        int start = anywhere ? drawn[random.nextInt(drawn.length)] : problem.randomRoot(random);
        builder.grow(start, drawn, builder.costs(), budget);
        return builder.solution();
    }

    private boolean chance(int times) {
        return random.nextInt(optima + 1) <= times;
    }
}
