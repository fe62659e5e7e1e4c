package dev.coppice.solver.forest.spanning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.RandomDistances;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import dev.coppice.text.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForestSolverTest {
    private static ForestSolver.BoundedForest solve(ForestProblem problem, ForestAlgorithm algorithm, long work) {
        return ForestSolver.solve(problem, algorithm, 1, 1, Progress.NONE, Budget.ofWork(work));
    }

    private static ForestProblem random(int size, int trees, boolean sparse, SplittableRandom random) {
        double[] weights = random.ints(size, 1, 9).asDoubleStream().toArray();
        double mean = Arrays.stream(weights).sum() / trees;
        ForestLimits limits =
                new ForestLimits(trees, random.nextBoolean() ? 0 : Math.floor(0.6 * mean), Math.ceil(mean) + 3);
        if (!sparse) {
            return ForestProblem.complete(RandomDistances.whole(size, 30, random), weights, limits);
        }
        Graph graph = new Graph(size);
        for (int vertex = 1; vertex < size; vertex++) {
            graph.addEdge(vertex - 1, vertex, random.nextInt(30));
            graph.addEdge(random.nextInt(vertex), vertex, random.nextInt(30));
        }
        return ForestProblem.sparse(graph, weights, limits);
    }

    /** Tries every assignment of vertices to trees. */
    private static double bruteForce(ForestProblem problem) {
        int trees = problem.limits().trees();
        double best = Double.POSITIVE_INFINITY;
        for (int code = 0; code < Math.pow(trees, problem.vertexCount()); code++) {
            int assignment = code;
            double cost = 0;
            for (int tree = 0; tree < trees; tree++) {
                int wanted = tree;
                cost += costIfAllowed(
                        problem,
                        IntStream.range(0, problem.vertexCount())
                                .filter(vertex -> assignment / (int) Math.pow(trees, vertex) % trees == wanted)
                                .toArray());
            }
            best = Math.min(best, cost);
        }
        return best;
    }

    private static double costIfAllowed(ForestProblem problem, int[] vertices) {
        double weight = Arrays.stream(vertices).mapToDouble(problem::weight).sum();
        if (vertices.length == 0
                || weight < problem.limits().minWeight()
                || weight > problem.limits().maxWeight()) {
            return Double.POSITIVE_INFINITY;
        }
        double cost = RandomDistances.spanningCost(problem.distances(), vertices);
        return problem.usesMissingEdge(cost) ? Double.POSITIVE_INFINITY : cost;
    }

    private static void assertValid(ForestProblem problem, ForestSolver.BoundedForest solution) {
        List<SpanningTree> trees = solution.forest().trees();
        assertThat(trees).hasSize(problem.limits().trees());
        assertThat(trees.stream()
                        .flatMapToInt(tree -> Arrays.stream(tree.vertices()))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, problem.vertexCount()).toArray());
        assertThat(trees.stream()
                        .mapToDouble(tree -> costIfAllowed(problem, tree.vertices()))
                        .sum())
                .isEqualTo(solution.forest().cost());
    }

    @Test
    void tinyProblemsAreSolvedExactlyOrRightlyRefused() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 30; round++) {
            ForestProblem problem = random(7, 1 + round % 3, round % 2 == 0, random);
            double optimum = bruteForce(problem);
            if (optimum == Double.POSITIVE_INFINITY) {
                assertThatThrownBy(() -> solve(problem, ForestAlgorithm.AUTO, 1))
                        .hasMessageContaining("cannot be met");
            } else {
                assertThat(solve(problem, ForestAlgorithm.AUTO, 1).forest().cost())
                        .isEqualTo(optimum);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void annealingFindsTheOptimum(boolean sparse) {
        SplittableRandom random = new SplittableRandom(2);
        for (int round = 0; round < 5; round++) {
            ForestProblem problem = random(14, 3 + round % 2, sparse, random);
            ForestSolver.BoundedForest solution = solve(problem, ForestAlgorithm.AUTO, 500_000);
            double optimum = SubsetSearch.solve(problem, problem.newWorkspace())
                    .orElseThrow()
                    .cost();
            assertValid(problem, solution);
            assertThat(solution.forest().cost()).isEqualTo(optimum);
            assertThat(solution.lowerBound()).isLessThanOrEqualTo(optimum);
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodComesNearTheOptimum(ForestAlgorithm algorithm) {
        SplittableRandom random = new SplittableRandom(3);
        double found = 0;
        double optima = 0;
        for (int round = 0; round < 8; round++) {
            ForestProblem problem = random(11, 3, round % 4 == 0, random);
            ForestSolver.BoundedForest solution = solve(problem, algorithm, 1_000_000);
            assertValid(problem, solution);
            found += solution.forest().cost();
            optima += SubsetSearch.solve(problem, problem.newWorkspace())
                    .orElseThrow()
                    .cost();
        }
        assertThat(found / optima).isBetween(1.0, algorithm == ForestAlgorithm.GREEDY ? 1.25 : 1.1);
    }

    @Test
    void looseLimitsGiveTheMinimumSpanningForestAsProvenOptimum() {
        double[] positions = IntStream.range(0, 20).mapToDouble(i -> i * i).toArray();
        ForestSolver.BoundedForest solution =
                solve(Lines.problem(new ForestLimits(3, 0, 20), positions), ForestAlgorithm.AUTO, 1);
        assertThat(solution.forest().cost()).isEqualTo(17 * 17).isEqualTo(solution.lowerBound());
    }

    @Test
    void aSpentBudgetStillGivesAForest() {
        ForestProblem problem = Lines.problem(
                new ForestLimits(5, 4, 4),
                IntStream.range(0, 20).mapToDouble(i -> i * i).toArray());
        assertValid(problem, solve(problem, ForestAlgorithm.AUTO, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5 | 0 | 9  | 2 2 2 2   | 5 trees need a vertex each
            2 | 5 | 4  | 2 2 2 2   | the minimum weight is above the maximum
            2 | 0 | 9  | 1 10 1 1  | vertex 2 alone weighs 10
            2 | 0 | 5  | 2 2 2 4   | weigh 10, but 2 trees can carry only 8
            2 | 5 | 9  | 2 2 2 2   | must carry at least 12
            2 | 0 | 10 | 6 6 6 1   | 3 vertices each weigh over half
            2 | 0 | 7  | 3 3 3 5   | every way to share out the vertices
            """)
    void impossibleLimitsSayWhy(int trees, double least, double most, String weights, String reason) {
        ForestProblem problem = Lines.problem(
                new ForestLimits(trees, least, most),
                Lines.at(0, 1, 2, 3),
                Arrays.stream(weights.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
        assertThatThrownBy(() -> solve(problem, ForestAlgorithm.AUTO, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aForestThatBreaksTheLimitsIsNeverReturned() {
        Graph star = new Graph(20);
        IntStream.range(1, 20).forEach(leaf -> star.addEdge(0, leaf, 1));
        double[] weights = IntStream.range(0, 20).mapToDouble(vertex -> 1).toArray();
        ForestProblem problem = ForestProblem.sparse(star, weights, new ForestLimits(2, 0, 10));
        for (ForestAlgorithm algorithm : ForestAlgorithm.values()) {
            assertThatThrownBy(() -> solve(problem, algorithm, 50_000)).hasMessageContaining("found no forest");
        }
    }
}
