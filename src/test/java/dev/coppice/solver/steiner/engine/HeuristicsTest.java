package dev.coppice.solver.steiner.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.solver.prize.KnowledgeTabuSearch;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import dev.coppice.solver.steiner.classic.AntColony;
import dev.coppice.solver.steiner.classic.CheapestInsertion;
import dev.coppice.solver.steiner.classic.KeyPathTabu;
import dev.coppice.solver.steiner.classic.Pilot;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.induced.VertexSetAnnealing;
import dev.coppice.solver.steiner.problem.Heuristic;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.SmallProblems;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.Reduction;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each search on its own and without reductions, against brute force. */
class HeuristicsTest {
    private static final int PROBLEMS = 200;

    static Stream<Arguments> searches() {
        return Stream.of(
                Arguments.of("tm", CheapestInsertion.ONCE, false, 150),
                Arguments.of("chins-n", CheapestInsertion.EACH_TERMINAL, false, 170),
                Arguments.of("chins-nv", CheapestInsertion.EACH_PATH_TO_ONE, false, 170),
                Arguments.of("chins-nn", CheapestInsertion.EACH_PAIR, false, 180),
                Arguments.of("chins-v", CheapestInsertion.EACH_VERTEX, false, 190),
                Arguments.of("pilot", new Pilot(), false, 196),
                Arguments.of("ant", new AntColony(), false, 180),
                Arguments.of("tabu", new KeyPathTabu(), false, 196),
                Arguments.of("k-ts", (Heuristic) KnowledgeTabuSearch::search, false, 198),
                Arguments.of("k-ts with prizes", (Heuristic) KnowledgeTabuSearch::search, true, 198),
                Arguments.of("portfolio", (Heuristic) HeuristicsTest::portfolio, false, 200),
                Arguments.of("annealing", (Heuristic) HeuristicsTest::anneal, false, 190));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("searches")
    void findsValidTreesAndMostlyTheBest(String name, Heuristic heuristic, boolean prizes, int leastOptimal) {
        int optimal = 0;
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Random random = new Random(seed);
            int count = seed < 10 ? 1 + seed / 2 : 13;
            SteinerProblem problem =
                    prizes ? SmallProblems.withPrizes(random, count) : SmallProblems.classic(random, count);
            for (int edge = 0; seed % 4 == 0 && edge < problem.graph().edgeCount(); edge++) {
                problem.graph().setCost(edge, 2);
            }
            double optimum = SmallProblems.optimum(problem);
            SteinerProblem tidy = Reduction.tidy(problem).problem();
            // A start that is not a tree, so that every tree counted is the search's own.
            Incumbent incumbent = new Incumbent(new Solution(new int[0], 0, Double.POSITIVE_INFINITY), Progress.NONE);
            if (tidy.terminals().length == 1 && !prizes) {
                optimal++;
                continue;
            }

            heuristic.search(tidy, incumbent, new SplittableRandom(seed), Budget.ofWork(60_000));

            SmallProblems.assertValid(tidy, incumbent.best());
            assertThat(incumbent.cost()).as("seed %d", seed).isBetween(optimum - 1e-9, 2 * optimum + 1e-9);
            optimal += incumbent.cost() < optimum + 1e-9 ? 1 : 0;
        }
        assertThat(optimal).isGreaterThanOrEqualTo(leastOptimal);
    }

    private static void portfolio(SteinerProblem problem, Incumbent incumbent, SplittableRandom random, Budget budget) {
        CheapestInsertion.ONCE.search(problem, incumbent, random, budget);
        new Portfolio(problem, incumbent, random).run(false, budget);
    }

    private static void anneal(SteinerProblem problem, Incumbent incumbent, SplittableRandom random, Budget budget) {
        TreeBuilder builder = new TreeBuilder(problem);
        builder.follow(new int[0], budget);
        builder.follow(new VertexSetAnnealing(problem, random).run(builder.solution(), budget), budget);
        incumbent.offer(builder.solution());
    }
}
