package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;
import dev.coppice.solver.search.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;

/**
 * The greedy heuristic of Cordone and Maffioli with its choice of roots. From each vertex in turn it spreads the roots as
 * far apart as it can, then grows the trees and moves the roots to their centroids until a set of roots repeats.
 */
final class RootChoice {
    private RootChoice() {}

    /** The best few forests of different cost, best first. There is always one, even if the budget is spent. */
    static List<Partition> bestForests(ForestProblem problem, int count, RandomGenerator random, Budget budget) {
        Colonies colonies = new Colonies(problem);
        Trails uniform = new Trails(problem, 1);
        SpanningTrees workspace = problem.newWorkspace();
        List<Partition> best = new ArrayList<>();
        Set<List<Integer>> tried = new HashSet<>();
        int first = random.nextInt(problem.vertexCount());
        for (int seed = 0; seed < problem.vertexCount() && (best.isEmpty() || !budget.isSpent()); seed++) {
            int[] roots = spread(problem, (first + seed) % problem.vertexCount());
            while (tried.add(Arrays.stream(roots).sorted().boxed().toList()) && (best.isEmpty() || !budget.isSpent())) {
                int[] treeOf = colonies.grow(roots, uniform, Colonies.FORBIDDING_PENALTY, 1, random, budget);
                Partition forest = Partition.of(problem, workspace, treeOf);
                if (best.stream().noneMatch(known -> Partition.BEST_FIRST.compare(known, forest) == 0)) {
                    best.add(forest);
                    best.sort(Partition.BEST_FIRST);
                    best.subList(Math.min(count, best.size()), best.size()).clear();
                }
                roots = centroids(forest);
            }
        }
        return best;
    }

    static int[] centroids(Partition forest) {
        return forest.trees().stream().mapToInt(RootChoice::centroid).toArray();
    }

    /** Each further root is the vertex with the highest total distance from those before it. */
    private static int[] spread(ForestProblem problem, int seed) {
        int[] roots = new int[problem.limits().trees()];
        double[] totals = new double[problem.vertexCount()];
        roots[0] = seed;
        for (int tree = 1; tree < roots.length; tree++) {
            double[] remoteness = problem.remotenessFrom(roots[tree - 1]);
            totals[roots[tree - 1]] = Double.NEGATIVE_INFINITY;
            for (int vertex = 0; vertex < totals.length; vertex++) {
                totals[vertex] += remoteness[vertex];
                roots[tree] = totals[vertex] > totals[roots[tree]] ? vertex : roots[tree];
            }
        }
        return roots;
    }

    /** The vertex whose loss leaves no piece larger than half the tree. */
    private static int centroid(SpanningTree tree) {
        int[] branchSizes = new int[tree.size()];
        int index = tree.size() - 1;
        for (; 2 * ++branchSizes[index] <= tree.size(); index--) {
            branchSizes[tree.parent(index)] += branchSizes[index];
        }
        return tree.vertex(index);
    }
}
