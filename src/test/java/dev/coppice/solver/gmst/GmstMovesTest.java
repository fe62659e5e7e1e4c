package dev.coppice.solver.gmst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coppice.solver.gmst.problem.GmstProblem;
import dev.coppice.solver.gmst.problem.GmstTree;
import dev.coppice.solver.graph.RandomDistances;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Budget;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GmstMovesTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<GmstProblem> problems = SmallProblems.sample(6, 90, false);

    private SwitchDescent fromRandomTree(GmstProblem problem) {
        GmstTree tree = new GmstTree(problem, Budget.unlimited());
        tree.span(GraspConstruction.C1.choose(problem, true, random));
        return new SwitchDescent(problem, tree, random, Budget.unlimited());
    }

    @Test
    void preprocessingRemovesMostPlanarEdgesAndChangesNoTree() {
        assertThat(problems.get(0).removedShare()).isGreaterThan(0.7);
        for (GmstProblem problem : problems) {
            GmstTree tree = fromRandomTree(problem).tree();
            for (int step = 0; step < 100; step++) {
                int vertex = random.nextInt(problem.vertexCount());
                double promised = tree.costOfChoosing(vertex);
                tree.choose(vertex);
                SmallProblems.assertValid(problem, tree.get());
                assertThat(tree.cost()).isCloseTo(promised, within(1e-9));
            }
        }
    }

    @Test
    void noSingleSwitchPaysAfterADescent() {
        for (GmstProblem problem : problems) {
            SwitchDescent descent = fromRandomTree(problem);
            SpanningTree tree = descent.everywhere();
            for (int vertex = 0; vertex < problem.vertexCount(); vertex++) {
                int[] switched = tree.vertices();
                int cluster = problem.clusters().of(vertex);
                switched[
                        tree.indexOf(problem.clusters()
                                .vertices(cluster)[descent.tree().chosen(cluster)])] = vertex;
                assertThat(RandomDistances.spanningCost(problem.distances(), switched))
                        .isGreaterThan(tree.cost() - 1e-9);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"C2", "C3", "C4", "C5"})
    void constructionsBeatARandomChoice(GraspConstruction construction) {
        GmstProblem problem = problems.get(2);
        double atRandom = IntStream.range(0, 20)
                .mapToDouble(round -> fromRandomTree(problem).tree().cost())
                .average()
                .orElseThrow();
        for (boolean randomized : new boolean[] {false, true}) {
            GmstTree tree = new GmstTree(problem, Budget.unlimited());
            tree.span(construction.choose(problem, randomized, random));
            SmallProblems.assertValid(problem, tree.get());
            assertThat(tree.cost()).isLessThan(atRandom);
        }
    }

    @Test
    void relinkingCrossingAndIteratingEachImproveOnADescent() {
        int[] wins = new int[3];
        for (GmstProblem problem : problems) {
            SpanningTree guide = fromRandomTree(problem).everywhere();
            SwitchDescent descent = fromRandomTree(problem);
            SpanningTree base = descent.everywhere();
            List<SpanningTree> results = List.of(
                    PathRelinking.towards(guide, descent),
                    RegionCrossover.cross(base, guide, descent),
                    GraspPerturbation.improve(base, descent));
            for (int method = 0; method < wins.length; method++) {
                SmallProblems.assertValid(problem, results.get(method));
                wins[method] += results.get(method).cost() < base.cost() ? 1 : 0;
            }
        }
        assertThat(wins).doesNotContain(0);
    }
}
