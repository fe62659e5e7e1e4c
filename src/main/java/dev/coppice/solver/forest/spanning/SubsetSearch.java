package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.mst.SpanningTrees;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Solves tiny problems exactly, by dynamic programming over sets of vertices in O(3ⁿp) time. */
final class SubsetSearch {
    static final int MOST_VERTICES = 13;

    private SubsetSearch() {}

    /** The optimum, unless no forest meets the limits. */
    static Optional<Partition> solve(ForestProblem problem, SpanningTrees workspace) {
        int all = (1 << problem.vertexCount()) - 1;
        double[] treeCosts = IntStream.rangeClosed(0, all)
                .mapToDouble(set -> treeCost(problem, workspace, set))
                .toArray();
        int[][] lastTree = new int[problem.limits().trees()][all + 1];
        Arrays.setAll(lastTree[0], set -> set);
        double[] costs = treeCosts;
        for (int tree = 1; tree < lastTree.length; tree++) {
            costs = addTree(costs, treeCosts, lastTree[tree]);
        }
        if (costs[all] == Double.POSITIVE_INFINITY) {
            return Optional.empty();
        }
        int[] treeOf = new int[problem.vertexCount()];
        for (int tree = lastTree.length - 1, left = all; tree >= 0; left -= lastTree[tree--][left]) {
            for (int vertex : vertices(lastTree[tree][left])) {
                treeOf[vertex] = tree;
            }
        }
        return Optional.of(Partition.of(problem, workspace, treeOf));
    }

    private static double[] addTree(double[] forestCosts, double[] treeCosts, int[] lastTree) {
        double[] costs = new double[forestCosts.length];
        Arrays.fill(costs, Double.POSITIVE_INFINITY);
        for (int set = 1; set < costs.length; set++) {
            for (int part = set; part > 0; part = (part - 1) & set) {
                if (treeCosts[part] + forestCosts[set - part] < costs[set]) {
                    costs[set] = treeCosts[part] + forestCosts[set - part];
                    lastTree[set] = part;
                }
            }
        }
        return costs;
    }

    private static double treeCost(ForestProblem problem, SpanningTrees workspace, int set) {
        int[] vertices = vertices(set);
        if (set == 0
                || problem.limits()
                                .violation(Arrays.stream(vertices)
                                        .mapToDouble(problem::weight)
                                        .sum())
                        > 0) {
            return Double.POSITIVE_INFINITY;
        }
        double cost = workspace.span(vertices).cost();
        return problem.usesMissingEdge(cost) ? Double.POSITIVE_INFINITY : cost;
    }

    private static int[] vertices(int set) {
        return BitSet.valueOf(new long[] {set}).stream().toArray();
    }
}
