package dev.coppice.solver.steiner.induced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.UnionFind;
import dev.coppice.solver.steiner.problem.SmallProblems;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.Reduction;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InducedForestTest {
    private static final double TREE_PRICE = 6;

    @Test
    void pricesAndMakesEachFlipAsKruskalWould() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            SteinerProblem problem = Reduction.tidy(SteinerProblem.classic(SmallProblems.graph(random, 20), 0))
                    .problem();
            InducedForest forest = new InducedForest(problem);
            MstInsertion insertion = new MstInsertion(forest);
            MstDeletion deletion = new MstDeletion(forest);
            forest.load(problem.solution(new int[0], 0));
            for (int flip = 0; flip < 100; flip++) {
                int vertex = 1 + random.nextInt(19);
                double before = byKruskal(problem.graph(), forest::contains);
                double after = byKruskal(problem.graph(), v -> forest.contains(v) != (v == vertex));
                // A limit just above the true price shows that the quick rejection never errs.
                double limit = after - before + 1e-6;
                boolean leaving = forest.contains(vertex);

                double price = leaving
                        ? deletion.price(vertex, TREE_PRICE, limit)
                        : insertion.price(vertex, TREE_PRICE, limit);
                assertThat(price).as("seed %d", seed).isCloseTo(after - before, within(1e-9));
                if (leaving) {
                    deletion.apply();
                } else {
                    insertion.apply();
                }
                assertThat(forest.cost() + TREE_PRICE * forest.treeCount()).isCloseTo(after, within(1e-9));
            }
        }
    }

    private static double byKruskal(Graph graph, IntPredicate inside) {
        double cost = TREE_PRICE
                * IntStream.range(0, graph.vertexCount()).filter(inside).count();
        UnionFind parts = new UnionFind(graph.vertexCount());
        for (int edge : SmallProblems.byCost(graph)) {
            int a = graph.tail(2 * edge);
            int b = graph.head(2 * edge);
            cost += inside.test(a) && inside.test(b) && parts.union(a, b) ? graph.cost(edge) - TREE_PRICE : 0;
        }
        return cost;
    }
}
