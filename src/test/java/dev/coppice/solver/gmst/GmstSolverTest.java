package dev.coppice.solver.gmst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coppice.solver.gmst.bound.CutGeneration;
import dev.coppice.solver.gmst.bound.LinearBound;
import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.gmst.problem.GmstProblem;
import dev.coppice.solver.gmst.problem.GmstTree;
import dev.coppice.solver.graph.DistanceMatrix;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmstSolverTest {
    private static GmstSolver solver(GmstProblem problem, GmstAlgorithm algorithm) {
        return new GmstSolver(problem, algorithm, 1, 1, Progress.NONE);
    }

    private static List<GmstProblem> bothForms() {
        return Stream.concat(SmallProblems.sample(6, 18, false).stream(), SmallProblems.sample(6, 12, true).stream())
                .toList();
    }

    @Test
    void everyAlgorithmFindsTheOptimumOfSmallProblems() {
        for (GmstProblem problem : bothForms()) {
            double optimum = SmallProblems.optimum(problem);
            assertThat(ExhaustiveSearch.solve(problem).cost()).isCloseTo(optimum, within(1e-9));
            for (GmstAlgorithm algorithm : GmstAlgorithm.values()) {
                SpanningTree tree = solver(problem, algorithm).search(0, Budget.ofWork(100_000));
                SmallProblems.assertValid(problem, tree);
                // G1 to G3 have only one construction, and its short candidate lists can shut the optimum out.
                boolean narrow = algorithm != GmstAlgorithm.AUTO && !algorithm.usesAllConstructions;
                assertThat(tree.cost())
                        .as("%s", algorithm)
                        .isBetween(optimum - 1e-9, (narrow ? 1.2 * optimum + 1 : optimum) + 1e-9);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void boundsStayBelowTheOptimumAndTheLinearOneComesClose(int stalledRounds) {
        double optima = 0;
        double bounds = 0;
        for (GmstProblem problem : bothForms()) {
            double optimum = SmallProblems.optimum(problem);
            double quick = solver(problem, GmstAlgorithm.AUTO).quickBound(Budget.unlimited());
            GmstTree poor = new GmstTree(problem, Budget.unlimited());
            poor.span(GraspConstruction.C1.choose(problem, true, new SplittableRandom(1)));
            LinearBound linear =
                    new CutGeneration(problem, poor.get(), stalledRounds).run(Progress.NONE, Budget.unlimited());

            assertThat(linear.finished()).isTrue();
            assertThat(quick).isLessThanOrEqualTo(optimum + 1e-9);
            assertThat(linear.value()).isLessThanOrEqualTo(optimum + 1e-9);
            optima += optimum;
            bounds += linear.value();
        }
        assertThat(bounds / optima).isGreaterThan(0.98);
    }

    @Test
    void theLinearBoundIsValidWhenCutShort() {
        GmstProblem problem = SmallProblems.sample(1, 24, false).get(0);
        SpanningTree optimum = ExhaustiveSearch.solve(problem);
        for (int checks : new int[] {0, 5, 20, 30}) {
            AtomicInteger left = new AtomicInteger(checks);
            LinearBound bound = new CutGeneration(problem, optimum, 30)
                    .run(Progress.NONE, Budget.unlimited().orWhen(() -> left.decrementAndGet() < 0));
            assertThat(bound.finished()).isFalse();
            assertThat(bound.value()).isBetween(checks == 0 ? 0 : 1.0, optimum.cost());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aSpentBudgetOrASingleClusterStillGivesATree(GmstAlgorithm algorithm) {
        GmstProblem problem = SmallProblems.sample(1, 80, false).get(0);
        SmallProblems.assertValid(
                problem,
                solver(problem, algorithm)
                        .solveWithLinearBound(Budget.ofWork(0))
                        .tree());

        GmstProblem single =
                new GmstProblem(new DistanceMatrix(2), new Clusters(List.of(List.of(0, 1))), false, Budget.unlimited());
        assertThat(solver(single, algorithm)
                        .solveWithLinearBound(Budget.ofWork(1000))
                        .tree()
                        .size())
                .isEqualTo(1);
    }
}
