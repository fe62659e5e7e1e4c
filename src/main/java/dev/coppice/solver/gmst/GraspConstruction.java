package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.gmst.problem.GmstProblem;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The constructions of Ferreira, Ochi, Parada and Uchoa, with their calibrated settings. Each chooses a vertex of every
 * cluster, greedily or in its randomized form.
 */
enum GraspConstruction {
    /** At random. */
    C1,
    /** By Kruskal's method. */
    C2,
    /** By Prim's method. */
    C3,
    /** By the mean distance to the surroundings. */
    C4,
    /** By Kruskal's method, in regions of about seven clusters. */
    C5;

    private static final double LEAST_ALPHA = 0.05;
    private static final double MOST_ALPHA = 0.3;

    int[] choose(GmstProblem problem, boolean randomized, RandomGenerator random) {
        Clusters clusters = problem.clusters();
        double alpha = randomized ? random.nextDouble(LEAST_ALPHA, MOST_ALPHA) : 0;
        return switch (this) {
            case C1 ->
                IntStream.range(0, clusters.count())
                        .mapToObj(clusters::vertices)
                        .mapToInt(vertices -> vertices[random.nextInt(vertices.length)])
                        .toArray();
            case C2 -> KruskalChoice.overall(problem, randomized ? LEAST_ALPHA : 0, random);
            case C3 -> byPrim(problem, alpha, random);
            case C4 -> byMeanDistance(problem, alpha, random);
            case C5 -> KruskalChoice.byRegions(problem, randomized, random);
        };
    }

    private static int[] byPrim(GmstProblem problem, double alpha, RandomGenerator random) {
        Clusters clusters = problem.clusters();
        int[] chosen = new int[clusters.count()];
        int[] free = IntStream.range(0, problem.vertexCount()).toArray();
        double[] links = new double[problem.vertexCount()];
        Arrays.fill(links, Double.POSITIVE_INFINITY);
        for (int last = random.nextInt(links.length); ; last = draw(free, links, alpha, random)) {
            int cluster = clusters.of(last);
            chosen[cluster] = last;
            free = Arrays.stream(free)
                    .filter(vertex -> clusters.of(vertex) != cluster)
                    .toArray();
            if (free.length == 0) {
                return chosen;
            }
            for (int vertex : free) {
                links[vertex] = Math.min(links[vertex], problem.distances().between(last, vertex));
            }
        }
    }

    private static int[] byMeanDistance(GmstProblem problem, double alpha, RandomGenerator random) {
        Clusters clusters = problem.clusters();
        int[][] candidates = new int[clusters.count()][];
        Arrays.setAll(candidates, clusters::vertices);
        double[] totals = new double[problem.vertexCount()];
        for (int cluster : clusters.shuffled(random).toArray()) {
            for (int near : problem.surroundings(cluster)) {
                for (int vertex : candidates[cluster]) {
                    for (int other : candidates[near]) {
                        totals[vertex] += problem.distances().between(vertex, other);
                    }
                }
            }
            candidates[cluster] = new int[] {draw(candidates[cluster], totals, alpha, random)};
        }
        return Arrays.stream(candidates).mapToInt(single -> single[0]).toArray();
    }

    /** Draws from the restricted candidate list: the vertices whose scores lie in the lowest share α of their range. */
    private static int draw(int[] vertices, double[] scores, double alpha, RandomGenerator random) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int vertex : vertices) {
            least = Math.min(least, scores[vertex]);
            most = Math.max(most, scores[vertex]);
        }
        double threshold = least + alpha * (most - least);
        int[] restricted = Arrays.stream(vertices)
                .filter(vertex -> scores[vertex] <= threshold)
                .toArray();
        return restricted[random.nextInt(restricted.length)];
    }
}
