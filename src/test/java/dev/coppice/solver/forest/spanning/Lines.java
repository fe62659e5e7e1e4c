package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.DistanceMatrix;
import dev.coppice.solver.graph.mst.SpanningTrees;
import java.util.Arrays;

/** Problems whose vertices lie on a line, so that every cost can be seen by eye. */
final class Lines {
    private Lines() {}

    static ForestProblem problem(ForestLimits limits, double[] positions, double... weights) {
        DistanceMatrix matrix = new DistanceMatrix(positions.length);
        for (int a = 0; a < positions.length; a++) {
            for (int b = 0; b < a; b++) {
                matrix.set(a, b, Math.abs(positions[a] - positions[b]));
            }
        }
        double[] ones = new double[positions.length];
        Arrays.fill(ones, 1);
        return ForestProblem.complete(matrix, weights.length == 0 ? ones : weights, limits);
    }

    static double[] at(double... positions) {
        return positions;
    }

    static SpanningForest forest(ForestProblem problem, int[]... trees) {
        SpanningTrees workspace = problem.newWorkspace();
        return new SpanningForest(
                problem, workspace, Arrays.stream(trees).map(workspace::span).toList());
    }

    static int[] tree(int... vertices) {
        return vertices;
    }
}
