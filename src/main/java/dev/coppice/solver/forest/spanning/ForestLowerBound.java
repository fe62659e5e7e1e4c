package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The problem without its weight limits, whose optimum is a lower bound. */
final class ForestLowerBound {
    private ForestLowerBound() {}

    /** The minimum spanning forest: the minimum spanning tree less its p - 1 dearest edges. */
    static Partition solve(ForestProblem problem, SpanningTrees workspace, SpanningTree whole) {
        boolean[] cut = new boolean[whole.size()];
        IntStream.range(1, whole.size())
                .boxed()
                .sorted(Comparator.comparingDouble(whole::edgeCost).reversed())
                .limit(problem.limits().trees() - 1L)
                .forEach(index -> cut[index] = true);
        int[] treeOf = new int[whole.size()];
        for (int index = 1, trees = 1; index < whole.size(); index++) {
            treeOf[whole.vertex(index)] = cut[index] ? trees++ : treeOf[whole.vertex(whole.parent(index))];
        }
        return Partition.of(problem, workspace, treeOf);
    }
}
