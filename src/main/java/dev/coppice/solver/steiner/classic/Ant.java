package dev.coppice.solver.steiner.classic;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Builds one tree for the {@link AntColony}. It connects terminal after terminal by a shortest path, choosing by how near
 * each is and by the trails on its path. One Dijkstra search is kept up to date as the tree grows, in place of the paper's
 * matrix of all distances. Unlike the paper's ant, it ends with the usual clean-up of the Takahashi-Matsuyama heuristic.
 */
final class Ant {
    /** The paper's β. Its α, the exponent of the greedy force, is 1. */
    private static final double TRAIL_EXPONENT = 0.02;

    /** The paper's p: how often the choice is drawn, and not simply the most attractive. */
    private static final double DRAW_RATE = 0.5;

    private final SteinerProblem problem;
    private final double[] trails;
    private final SplittableRandom random;
    private final TreeBuilder builder;
    private final Tree tree;
    private final Dijkstra search;
    private final double[] attractions;

    Ant(SteinerProblem problem, double[] trails, SplittableRandom random) {
        this.problem = problem;
        this.trails = trails;
        this.random = random;
        builder = new TreeBuilder(problem);
        tree = builder.tree();
        search = builder.search();
        attractions = new double[problem.terminals().length];
    }

    /** Returns null if the budget runs out first. */
    @Nullable
    Solution build(Budget budget) {
        tree.reset(problem.randomRoot(random));
        search.reset();
        search.start(tree.root());
        while (!budget.isSpent()) {
            long before = search.work();
            search.finish(builder.costs());
            int terminal = choose();
            budget.spend(search.work() - before + 10L * attractions.length);
            if (terminal == NONE) {
                builder.cleanUp(budget);
                return builder.solution();
            }
            for (int vertex = terminal; !tree.contains(vertex); vertex = tree.parent(vertex)) {
                tree.attach(search.arcTo(vertex));
                search.start(vertex);
            }
        }
        return null;
    }

    /** Scaling the forces or the trails to [0, 1] would change no probability, so they are used as they are. */
    private int choose() {
        int[] terminals = problem.terminals();
        int best = NONE;
        double total = 0;
        for (int i = 0; i < terminals.length; i++) {
            attractions[i] = 0;
            if (!tree.contains(terminals[i])) {
                attractions[i] = Math.pow(meanTrail(terminals[i]), TRAIL_EXPONENT) / search.distance(terminals[i]);
                total += attractions[i];
                best = best == NONE || attractions[i] > attractions[best] ? i : best;
            }
        }
        if (Double.isFinite(total) && random.nextDouble() < DRAW_RATE) {
            double draw = total * random.nextDouble();
            for (int i = 0; i < terminals.length; i++) {
                draw -= attractions[i];
                if (draw < 0) {
                    return terminals[i];
                }
            }
        }
        return best == NONE ? NONE : terminals[best];
    }

    /** A path without non-terminals has nothing against it, and counts as a full trail. */
    private double meanTrail(int terminal) {
        double sum = 0;
        int count = 0;
        for (int vertex = terminal;
                !tree.contains(vertex);
                vertex = tree.graph().tail(search.arcTo(vertex))) {
            if (!problem.isTerminal(vertex)) {
                sum += trails[vertex];
                count++;
            }
        }
        return count == 0 ? 1 : Math.max(Double.MIN_NORMAL, sum / count);
    }
}
