package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;

/**
 * A first forest for graphs of any size: walk round the minimum spanning tree, and cut the walk into stretches of about
 * equal weight. The weights miss their mean by at most one vertex, but in a sparse graph a stretch may not be connected.
 */
final class TourCutting {
    private TourCutting() {}

    static Partition cut(ForestProblem problem, SpanningTrees workspace, SpanningTree whole) {
        int trees = problem.limits().trees();
        double share = problem.totalWeight() / trees;
        int[] treeOf = new int[whole.size()];
        double walked = 0;
        for (int index = 0, tree = 0; index < whole.size(); index++) {
            double weight = problem.weight(whole.vertex(index));
            boolean full = walked + weight / 2 > share * (tree + 1);
            boolean lastChance = whole.size() - index < trees - tree;
            if (index > 0 && tree + 1 < trees && (full || lastChance)) {
                tree++;
            }
            treeOf[whole.vertex(index)] = tree;
            walked += weight;
        }
        return Partition.of(problem, workspace, treeOf);
    }
}
