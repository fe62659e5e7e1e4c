package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.gmst.problem.GmstProblem;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;

/** Solves tiny problems exactly, by trying every choice of vertices. */
final class ExhaustiveSearch {
    private static final double MOST_STEPS = 2e6;

    private ExhaustiveSearch() {}

    static boolean isQuick(GmstProblem problem) {
        double steps = problem.vertexCount();
        for (int cluster = 0; cluster < problem.clusters().count(); cluster++) {
            int size = problem.clusters().vertices(cluster).length;
            steps *= problem.atLeastOne() ? Math.pow(2, size) - 1 : size;
        }
        return steps <= MOST_STEPS;
    }

    static SpanningTree solve(GmstProblem problem) {
        SpanningTrees workspace = new SpanningTrees(problem.distances(), problem.edges());
        Clusters clusters = problem.clusters();
        int[] digits = new int[clusters.count()];
        SpanningTree best = null;
        do {
            IntList chosen = new IntList();
            for (int cluster = 0; cluster < digits.length; cluster++) {
                int[] vertices = clusters.vertices(cluster);
                for (int i = 0; i < vertices.length; i++) {
                    if (problem.atLeastOne() ? ((digits[cluster] + 1) >> i & 1) == 1 : i == digits[cluster]) {
                        chosen.add(vertices[i]);
                    }
                }
            }
            SpanningTree tree = workspace.span(chosen.toArray());
            best = best == null || tree.cost() < best.cost() ? tree : best;
        } while (advance(digits, problem));
        return best;
    }

    /** Counts like an odometer, with a wheel for each cluster. */
    private static boolean advance(int[] digits, GmstProblem problem) {
        for (int cluster = 0; cluster < digits.length; cluster++) {
            int size = problem.clusters().vertices(cluster).length;
            if (++digits[cluster] < (problem.atLeastOne() ? (1 << size) - 1 : size)) {
                return true;
            }
            digits[cluster] = 0;
        }
        return false;
    }
}
