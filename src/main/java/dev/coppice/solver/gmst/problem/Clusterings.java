package dev.coppice.solver.gmst.problem;

import dev.coppice.solver.graph.Distances;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The two ways in which Fischetti, Salazar González and Toth group the vertices of a TSPLIB file, and which the GRASP
 * paper's instances use.
 */
public final class Clusterings {
    private static final int VERTICES_PER_CENTRE = 5;
    private static final int FINEST_GRID = 5_000;

    private Clusterings() {}

    /** Picks ⌈n/5⌉ centres, each as far as can be from those before it, and gives each vertex to the nearest. */
    public static Clusters centering(Distances distances) {
        int size = distances.vertexCount();
        double[] remoteness = new double[size];
        Arrays.setAll(remoteness, vertex -> distances.between(0, vertex));
        int centre = farthest(remoteness);
        Arrays.fill(remoteness, Double.POSITIVE_INFINITY);
        long[] clusterOf = new long[size];
        for (int cluster = 0; cluster * VERTICES_PER_CENTRE < size; cluster++) {
            for (int vertex = 0; vertex < size; vertex++) {
                double distance = vertex == centre ? -1 : distances.between(centre, vertex);
                if (distance < remoteness[vertex]) {
                    remoteness[vertex] = distance;
                    clusterOf[vertex] = cluster;
                }
            }
            centre = farthest(remoteness);
        }
        return group(clusterOf);
    }

    /** The occupied cells of the coarsest k × k grid over the points that has at least n/μ of them. */
    public static Clusters grid(double[] xs, double[] ys, double mu) {
        long[] cells = new long[xs.length];
        for (int side = 1; side <= FINEST_GRID; side++) {
            int[] columns = strips(xs, side);
            int[] rows = strips(ys, side);
            Arrays.setAll(cells, vertex -> (long) columns[vertex] * FINEST_GRID + rows[vertex]);
            if (Arrays.stream(cells).distinct().count() * mu >= cells.length) {
                return group(cells);
            }
        }
        throw new InputException(
                "too many vertices lie together for a grid with " + Wording.number(mu) + " in each cell");
    }

    private static int[] strips(double[] positions, int count) {
        double least = Arrays.stream(positions).min().orElseThrow();
        double extent = Arrays.stream(positions).max().orElseThrow() - least;
        return Arrays.stream(positions)
                .mapToInt(
                        position -> extent == 0 ? 0 : Math.min(count - 1, (int) ((position - least) * count / extent)))
                .toArray();
    }

    private static int farthest(double[] remoteness) {
        int farthest = 0;
        for (int vertex = 1; vertex < remoteness.length; vertex++) {
            farthest = remoteness[vertex] > remoteness[farthest] ? vertex : farthest;
        }
        return farthest;
    }

    private static Clusters group(long[] labels) {
        Map<Long, List<Integer>> groups = new TreeMap<>();
        for (int vertex = 0; vertex < labels.length; vertex++) {
            groups.computeIfAbsent(labels[vertex], label -> new ArrayList<>()).add(vertex);
        }
        return new Clusters(List.copyOf(groups.values()));
    }
}
