package dev.coppice.solver.steiner.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.problem.Outcome;
import dev.coppice.solver.steiner.problem.SmallProblems;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SteinerEngineTest {
    private static final int[] NO_START = {};

    @Test
    void provesTheOptimumOfSmallProblems() {
        for (int seed = 0; seed < 1500; seed++) {
            SteinerProblem problem = SmallProblems.classic(new Random(seed), 1 + seed % 14);
            Outcome outcome =
                    SteinerEngine.solve(problem.graph(), problem.terminals(), NO_START, Budget.unlimited(), 1, seed);

            SmallProblems.assertValid(problem, outcome);
            assertThat(outcome.cost()).as("seed %d", seed).isCloseTo(SmallProblems.optimum(problem), within(1e-9));
            assertThat(outcome.proven()).isTrue();
        }
    }

    @Test
    void keepsToEnabledEdgesAndIgnoresIsolatedVertices() {
        Graph graph = Graph.of(5, new int[] {1, 2, 1, 2, 2, 3, 1, 3}, new double[] {1, 2.5, 0, 3});
        graph.disable(0);

        Outcome outcome = SteinerEngine.solve(graph, new int[] {1, 3}, new int[] {0, 2}, Budget.unlimited(), 1, 1);

        assertThat(outcome.edges()).containsExactlyInAnyOrder(1, 2);
        assertThat(outcome.lowerBound()).isEqualTo(2.5);
    }

    @Test
    void refusesTerminalsThatAreNotConnected() {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> SteinerEngine.solve(new Graph(2), new int[] {0, 1}, NO_START, Budget.unlimited(), 1, 1));
    }

    @Test
    void repeatsItselfOnABudgetOfWork() {
        Outcome first = solveHypercube(NO_START, Budget.ofWork(3_000_000), 1);
        Outcome second = solveHypercube(NO_START, Budget.ofWork(3_000_000), 1);

        assertThat(first.proven()).isFalse();
        assertThat(second.edges()).isEqualTo(first.edges());
        assertThat(second.lowerBound()).isEqualTo(first.lowerBound());
    }

    @Test
    void isNoWorseThanItsStartEvenWithoutBudget() {
        Outcome good = solveHypercube(NO_START, Budget.ofWork(3_000_000), 2);

        assertThat(solveHypercube(NO_START, Budget.ofWork(0), 1).cost()).isGreaterThan(good.cost());
        assertThat(solveHypercube(good.edges(), Budget.ofWork(0), 1).cost()).isLessThanOrEqualTo(good.cost());
    }

    @Test
    void keepsCloseToAnyBudget() {
        for (long work = 1000; work < 10_000_000; work *= 3) {
            Budget budget = Budget.ofWork(work);
            solveHypercube(NO_START, budget, 1);

            assertThat(budget.workSpent()).isLessThan(work + 100_000);
        }
    }

    /** The vertices of even parity are the terminals, which leaves the bound far from the optimum. */
    private static Outcome solveHypercube(int[] start, Budget budget, int threads) {
        Random random = new Random(1);
        Graph graph = new Graph(256);
        for (int vertex = 0; vertex < 256; vertex++) {
            for (int bit = 1; bit < 256; bit *= 2) {
                if ((vertex & bit) == 0) {
                    graph.addEdge(vertex, vertex | bit, 100 + random.nextInt(11));
                }
            }
        }
        int[] terminals = IntStream.range(0, 256)
                .filter(v -> Integer.bitCount(v) % 2 == 0)
                .toArray();
        Outcome outcome = SteinerEngine.solve(graph, terminals, start, budget, threads, 7);
        SmallProblems.assertValid(SteinerProblem.classic(graph, terminals), outcome);
        return outcome;
    }
}
