package dev.coppice.solver.gmst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.gmst.problem.GmstProblem;
import dev.coppice.solver.graph.Distances;
import dev.coppice.solver.graph.RandomDistances;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random problems, and their optima by brute force on the graph as it was before preprocessing. */
final class SmallProblems {
    private SmallProblems() {}

    /** Planar graphs with clusters of near vertices, and graphs full of ties with clusters of unrelated ones, by turns. */
    static List<GmstProblem> sample(int count, int size, boolean atLeastOne) {
        SplittableRandom random = new SplittableRandom(size);
        List<GmstProblem> problems = new ArrayList<>();
        for (int round = 0; round < count; round++) {
            Distances distances = round % 2 == 0
                    ? RandomDistances.planar(size, random)
                    : RandomDistances.whole(size, 3 * round, random);
            int clusters = size / (2 + round % 3);
            Function<Integer, Integer> nearestCentre = vertex -> vertex < clusters
                    ? vertex
                    : IntStream.range(0, clusters)
                            .boxed()
                            .min(Comparator.comparingDouble(centre -> distances.between(centre, vertex)))
                            .orElseThrow();
            var groups = IntStream.range(0, size)
                    .boxed()
                    .collect(Collectors.groupingBy(nearestCentre))
                    .values();
            problems.add(new GmstProblem(distances, new Clusters(List.copyOf(groups)), atLeastOne, Budget.unlimited()));
        }
        return problems;
    }

    static double optimum(GmstProblem problem) {
        return extend(problem, new int[0], 0);
    }

    private static double extend(GmstProblem problem, int[] taken, int cluster) {
        if (cluster == problem.clusters().count()) {
            return RandomDistances.spanningCost(problem.distances(), taken);
        }
        int[] members = problem.clusters().vertices(cluster);
        double best = Double.POSITIVE_INFINITY;
        for (int subset = 1; subset < 1 << members.length; subset = problem.atLeastOne() ? subset + 1 : 2 * subset) {
            IntStream added = BitSet.valueOf(new long[] {subset}).stream().map(i -> members[i]);
            best = Math.min(
                    best,
                    extend(
                            problem,
                            IntStream.concat(Arrays.stream(taken), added).toArray(),
                            cluster + 1));
        }
        return best;
    }

    static void assertValid(GmstProblem problem, SpanningTree tree) {
        assertThat(Arrays.stream(tree.vertices()).map(problem.clusters()::of).distinct())
                .hasSize(problem.clusters().count());
        assertThat(tree.vertices()).doesNotHaveDuplicates();
        assertThat(problem.atLeastOne() || tree.size() == problem.clusters().count())
                .isTrue();
        assertThat(tree.cost())
                .isCloseTo(RandomDistances.spanningCost(problem.distances(), tree.vertices()), within(1e-9));
    }
}
