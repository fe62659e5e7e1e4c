package dev.coppice.solver.steiner.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.RandomGraphs;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.problem.Outcome;
import dev.coppice.solver.steiner.problem.SmallProblems;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PrizesTest {
    @Test
    void provesTheOptimumOfSmallProblems() {
        for (int seed = 0; seed < 2000; seed++) {
            SteinerProblem problem = SmallProblems.withPrizes(new Random(seed), 1 + seed % 12);
            Outcome outcome =
                    SteinerEngine.solve(problem.graph(), problem.prizes(), new int[0], Budget.unlimited(), 1, seed);

            SmallProblems.assertValid(problem, outcome);
            assertThat(outcome.cost()).as("seed %d", seed).isCloseTo(SmallProblems.optimum(problem), within(1e-9));
            assertThat(outcome.proven()).isTrue();
        }
    }

    @Test
    void boundsEveryOtherAnswerOnProblemsThatOutlastThePresolve() {
        int unproven = 0;
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            Graph graph = RandomGraphs.connected(random, 200, 800);
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                graph.setCost(edge, 1 + 0.1 * random.nextDouble());
            }
            double[] prizes =
                    random.doubles(200).map(draw -> draw < 0.7 ? 0 : 3 * draw).toArray();
            Arrays.fill(prizes, 0, seed % 3, Double.POSITIVE_INFINITY);

            Outcome brief = SteinerEngine.solve(graph, prizes, new int[0], Budget.ofWork(100_000), 1, seed);
            Outcome longer = SteinerEngine.solve(graph, prizes, brief.edges(), Budget.ofWork(2_000_000), 2, seed);

            SmallProblems.assertValid(new SteinerProblem(graph, prizes, 0), brief);
            SmallProblems.assertValid(new SteinerProblem(graph, prizes, 0), longer);
            assertThat(longer.cost()).isBetween(brief.lowerBound() - 1e-9, brief.cost() + 1e-9);
            unproven += brief.proven() ? 0 : 1;
        }
        assertThat(unproven).isGreaterThan(6);
    }

    @Test
    void servesOptionalsThatOnlyPayTogether() {
        Graph graph = Graph.of(4, new int[] {0, 1, 1, 2, 1, 3}, new double[] {10, 1, 1});
        double[] prizes = {Double.POSITIVE_INFINITY, 0, 7, 7};

        assertThat(SteinerEngine.solve(graph, prizes, new int[0], Budget.unlimited(), 1, 1)
                        .vertices())
                .containsExactly(0, 1, 2, 3);
    }
}
