package dev.coppice.solver.steiner.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.SmallProblems;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReducerTest {
    @Test
    void keepsTheOptimumAndMapsTreesBack() {
        for (int seed = 0; seed < 4000; seed++) {
            Random random = new Random(seed);
            int count = 2 + random.nextInt(9);
            SteinerProblem problem =
                    seed % 2 == 0 ? SmallProblems.classic(random, count) : SmallProblems.withPrizes(random, count);
            Reduction reduction = Reducer.reduce(Reduction.tidy(problem), Budget.unlimited());
            TreeBuilder builder = new TreeBuilder(reduction.problem());
            builder.grow(0, reduction.problem().optionals(), builder.costs(), Budget.unlimited());
            Solution expanded = reduction.expand(builder.solution());

            assertThat(SmallProblems.optimum(reduction.problem()))
                    .as("seed %d", seed)
                    .isCloseTo(SmallProblems.optimum(problem), within(1e-9));
            SmallProblems.assertValid(problem, expanded);
            assertThat(expanded.cost()).isCloseTo(builder.solution().cost(), within(1e-9));
        }
    }

    @Test
    void solvesARingOutright() {
        Graph ring = Graph.of(5, new int[] {0, 1, 1, 2, 2, 3, 3, 4, 4, 0}, new double[] {1, 2, 3, 4, 5});

        SteinerProblem left = Reducer.reduce(Reduction.tidy(SteinerProblem.classic(ring, 0, 2, 3)), Budget.unlimited())
                .problem();

        assertThat(left.graph().vertexCount()).isEqualTo(1);
        assertThat(left.offset()).isEqualTo(6);
    }
}
