package dev.coppice.solver.steiner.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.problem.SmallProblems;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.Reduction;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DualAscentTest {
    @Test
    void staysBelowTheOptimumAndFixesNothingThatItNeeds() {
        int tight = 0;
        for (int seed = 0; seed < 3000; seed++) {
            Random random = new Random(seed);
            int count = 2 + random.nextInt(9);
            SteinerProblem problem = Reduction.tidy(
                            seed % 3 == 0
                                    ? SmallProblems.classic(random, count)
                                    : SmallProblems.withPrizes(random, count))
                    .problem();
            double optimum = SmallProblems.optimum(problem);

            Dual dual = DualAscent.run(problem, problem.richest(), Budget.unlimited());
            Reduction fixed = ReducedCostFixing.edits(problem, dual, optimum + 0.01, Budget.unlimited())
                    .apply();

            assertThat(dual.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + 1e-9);
            assertThat(SmallProblems.optimum(fixed.problem()))
                    .as("seed %d", seed)
                    .isCloseTo(optimum, within(1e-9));
            tight += dual.bound() > optimum - 1e-9 ? 1 : 0;
        }
        assertThat(tight).isGreaterThan(2700);
    }
}
