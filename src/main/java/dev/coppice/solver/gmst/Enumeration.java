package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.problem.ClusterProblem;
import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;

/** Solves tiny problems exactly, by trying every choice of vertices. */
final class Enumeration {
    private static final double MOST_STEPS = 2e6;

    private Enumeration() {}

    static boolean isQuick(ClusterProblem problem) {
        double steps = problem.vertexCount();
        for (int cluster = 0; cluster < problem.clusters().count(); cluster++) {
            int size = problem.clusters().members(cluster).length;
            steps *= problem.atLeastOne() ? Math.pow(2, size) - 1 : size;
        }
        return steps <= MOST_STEPS;
    }

    static SpanningTree solve(ClusterProblem problem) {
        SpanningTrees workspace = new SpanningTrees(problem.distances(), problem.edges());
        Clusters clusters = problem.clusters();
        int[] digits = new int[clusters.count()];
        SpanningTree best = null;
        do {
            IntList vertices = new IntList();
            for (int cluster = 0; cluster < digits.length; cluster++) {
                int[] members = clusters.members(cluster);
                for (int i = 0; i < members.length; i++) {
                    if (problem.atLeastOne() ? ((digits[cluster] + 1) >> i & 1) == 1 : i == digits[cluster]) {
                        vertices.add(members[i]);
                    }
                }
            }
            SpanningTree tree = workspace.span(vertices.toArray());
            best = best == null || tree.cost() < best.cost() ? tree : best;
        } while (advance(digits, problem));
        return best;
    }

    /** Counts like an odometer, with a wheel for each cluster. */
    private static boolean advance(int[] digits, ClusterProblem problem) {
        for (int cluster = 0; cluster < digits.length; cluster++) {
            int size = problem.clusters().members(cluster).length;
            if (++digits[cluster] < (problem.atLeastOne() ? (1 << size) - 1 : size)) {
                return true;
            }
            digits[cluster] = 0;
        }
        return false;
    }
}
