package dev.coppice.solver.steiner.classic;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.problem.Heuristic;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * ANT-STP, of Luyet, Varone and Zufferey: generations of {@link Ant}s, with trails on the non-terminals and no local search.
 * Where the paper stops, a new colony starts.
 */
public final class AntColony implements Heuristic {
    private static final int ANTS = 30;
    private static final int BEST_ANTS = 3;
    private static final int IDLE_GENERATIONS = 500;
    private static final double FIRST_TRAIL = 0.5;

    // The paper's ρg, ρl and μ.
    private static final double GLOBAL_RENEWAL = 0.9;
    private static final double LOCAL_PERSISTENCE = 0.9;
    private static final double LOCAL_REWARD = 0.1;

    @Override
    public void search(SteinerProblem problem, Incumbent incumbent, SplittableRandom random, Budget budget) {
        double[] trails = new double[problem.graph().vertexCount()];
        Ant ant = new Ant(problem, trails, random);
        while (!budget.isSpent()) {
            Arrays.fill(trails, FIRST_TRAIL);
            double least = Double.POSITIVE_INFINITY;
            for (int idle = 0; idle < IDLE_GENERATIONS; idle++) {
                List<Solution> generation = generation(problem, ant, trails, incumbent, budget);
                if (generation.size() < ANTS) {
                    return;
                }
                generation.sort(Comparator.comparingDouble(Solution::cost));
                renew(problem, trails, generation.subList(0, BEST_ANTS));
                if (Tolerance.isCheaper(generation.get(0).cost(), least)) {
                    least = generation.get(0).cost();
                    idle = -1;
                }
            }
        }
    }

    private static List<Solution> generation(
            SteinerProblem problem, Ant ant, double[] trails, Incumbent incumbent, Budget budget) {
        List<Solution> trees = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        double sum = 0;
        while (trees.size() < ANTS) {
            Solution tree = ant.build(budget);
            if (tree == null) {
                break;
            }
            incumbent.offer(tree);
            boolean[] spanned = problem.spanned(tree);
            for (int vertex = 0; vertex < trails.length; vertex++) {
                if (spanned[vertex] && tree.cost() <= least) {
                    trails[vertex] += LOCAL_REWARD * (1 - trails[vertex]);
                } else if (spanned[vertex] && tree.cost() >= sum / trees.size()) {
                    trails[vertex] *= LOCAL_PERSISTENCE;
                }
            }
            trees.add(tree);
            least = Math.min(least, tree.cost());
            sum += tree.cost();
        }
        return trees;
    }

    /** Each of the best trees reinforces its vertices by the inverse of its cost, scaled so that all together give 1. */
    private static void renew(SteinerProblem problem, double[] trails, List<Solution> best) {
        double total = best.stream().mapToDouble(tree -> 1 / tree.cost()).sum();
        for (int vertex = 0; vertex < trails.length; vertex++) {
            trails[vertex] *= 1 - GLOBAL_RENEWAL;
        }
        for (Solution tree : best) {
            boolean[] spanned = problem.spanned(tree);
            for (int vertex = 0; vertex < trails.length; vertex++) {
                trails[vertex] += spanned[vertex] ? GLOBAL_RENEWAL / tree.cost() / total : 0;
            }
        }
    }
}
