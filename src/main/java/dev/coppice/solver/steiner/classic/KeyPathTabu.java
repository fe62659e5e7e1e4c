package dev.coppice.solver.steiner.classic;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Heuristic;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The key-path tabu search. From a cheapest-insertion tree it takes the best exchange that is not tabu, sends the tree
 * through an unvisited vertex when it stalls, and restarts every thousand iterations. Where the paper stops, after 5,000
 * iterations or when every vertex has been visited, a new run starts.
 */
public final class KeyPathTabu implements Heuristic {
    private static final int ITERATIONS = 5000;
    private static final int RESTART_EVERY = 1000;
    private static final int STARTS = 50;
    private static final int STALL_PER_TERMINAL = 4;

    @Override
    public void search(SteinerProblem problem, Incumbent incumbent, SplittableRandom random, Budget budget) {
        TreeBuilder builder = new TreeBuilder(problem);
        while (problem.terminals().length > 1 && !budget.isSpent()) {
            run(builder, incumbent, random, budget);
        }
    }

    private static void run(TreeBuilder builder, Incumbent incumbent, SplittableRandom random, Budget budget) {
        SteinerProblem problem = builder.problem();
        Tree tree = builder.tree();
        TabuExchange exchange = new TabuExchange(builder, random);
        KeyPathDetour detour = new KeyPathDetour(builder);
        boolean[] visited = new boolean[problem.graph().vertexCount()];
        double least = Double.POSITIVE_INFINITY;
        int stalled = 0;
        for (int iteration = 0; iteration < ITERATIONS && !budget.isSpent(); iteration++) {
            if (iteration % RESTART_EVERY == 0) {
                restart(builder, random, budget);
                stalled = 0;
            } else if (++stalled <= STALL_PER_TERMINAL * problem.terminals().length) {
                exchange.step(tree.cost() - least, budget);
            } else if (diversify(tree, detour, exchange, visited, random)) {
                stalled = 0;
            } else {
                return;
            }
            for (int i = 0; i < tree.size(); i++) {
                visited[tree.vertexAt(i)] = true;
            }
            if (Tolerance.isCheaper(tree.cost(), least)) {
                least = tree.cost();
                stalled = 0;
                incumbent.offer(builder.solution());
            }
        }
    }

    /** The paper starts at a terminal, which misses the stars of dense graphs; this takes the best of a few vertices. */
    private static void restart(TreeBuilder builder, SplittableRandom random, Budget budget) {
        Solution best = null;
        for (int i = 0; best == null || (i < STARTS && !budget.isSpent()); i++) {
            builder.grow(random.nextInt(builder.problem().graph().vertexCount()), new int[0], builder.costs(), budget);
            Solution grown = builder.solution();
            best = best == null || grown.isCheaperThan(best) ? grown : best;
        }
        builder.load(best, budget);
    }

    /** Returns false if no vertex is left to visit. */
    private static boolean diversify(
            Tree tree, KeyPathDetour detour, TabuExchange exchange, boolean[] visited, SplittableRandom random) {
        int[] fresh = IntStream.range(0, visited.length)
                .filter(vertex -> !visited[vertex])
                .toArray();
        if (fresh.length == 0) {
            return false;
        }
        int via = fresh[random.nextInt(fresh.length)];
        int[] arcs = tree.arcs();
        visited[via] = true;
        int bottom = tree.keyPathBottom(tree.graph().head(arcs[random.nextInt(arcs.length)]));
        exchange.forbidReturn(bottom);
        detour.replace(bottom, via);
        return true;
    }
}
