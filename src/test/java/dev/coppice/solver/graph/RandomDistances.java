package dev.coppice.solver.graph;

import java.util.random.RandomGenerator;

/** Small complete graphs for tests, and the slow, obvious spanning tree. */
public final class RandomDistances {
    private RandomDistances() {}

    /** Whole costs from 0 to {@code most}, with no triangle inequality; a low limit gives many ties. */
    public static Distances whole(int size, int most, RandomGenerator random) {
        DistanceMatrix matrix = new DistanceMatrix(size);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < a; b++) {
                matrix.set(a, b, random.nextInt(most + 1));
            }
        }
        return matrix;
    }

    /** Fractional distances between points in a square. */
    public static Distances planar(int size, RandomGenerator random) {
        double[] xy = random.doubles(2L * size, 0, 100).toArray();
        DistanceMatrix matrix = new DistanceMatrix(size);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b < a; b++) {
                matrix.set(a, b, Math.hypot(xy[2 * a] - xy[2 * b], xy[2 * a + 1] - xy[2 * b + 1]));
            }
        }
        return matrix;
    }

    /** Prim's method with no data structure. */
    public static double spanningCost(Distances distances, int[] vertices) {
        int[] order = vertices.clone();
        double cost = 0;
        for (int joined = 1; joined < order.length; joined++) {
            double cheapest = Double.POSITIVE_INFINITY;
            int next = joined;
            for (int inside = 0; inside < joined; inside++) {
                for (int outside = joined; outside < order.length; outside++) {
                    if (distances.between(order[inside], order[outside]) < cheapest) {
                        cheapest = distances.between(order[inside], order[outside]);
                        next = outside;
                    }
                }
            }
            int vertex = order[next];
            order[next] = order[joined];
            order[joined] = vertex;
            cost += cheapest;
        }
        return cost;
    }
}
