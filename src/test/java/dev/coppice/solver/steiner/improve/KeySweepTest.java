package dev.coppice.solver.steiner.improve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.move.Acceptance;
import dev.coppice.solver.steiner.move.KeyPathExchange;
import dev.coppice.solver.steiner.move.KeyVertexElimination;
import dev.coppice.solver.steiner.move.Reconnection;
import dev.coppice.solver.steiner.move.SteinerMove;
import dev.coppice.solver.steiner.problem.ArcCosts;
import dev.coppice.solver.steiner.problem.SmallProblems;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeySweepTest {
    @Test
    void agreesWithThePlainMoves() {
        int eliminations = 0;
        int missed = 0;
        for (int seed = 0; seed < 1500; seed++) {
            Random random = new Random(seed);
            Graph graph = SmallProblems.graph(random, 40);
            SteinerProblem problem =
                    SteinerProblem.classic(graph, random.ints(10, 0, 40).toArray());
            TreeBuilder builder = new TreeBuilder(problem);
            Tree tree = builder.tree();
            tree.reset(problem.richest());
            builder.complete(
                    new int[0],
                    new ArcCosts(random.doubles(2L * graph.edgeCount()).toArray()),
                    Budget.unlimited());
            Reconnection reconnection = new Reconnection(builder.search(), 40);
            KeySweep sweep = new KeySweep(graph);

            sweep.sweep(tree, builder.costs());

            assertThat(sweep.findsFor(new KeyPathExchange(reconnection)).toArray())
                    .as("seed %d", seed)
                    .containsExactlyInAnyOrder(payingAt(new KeyPathExchange(reconnection), builder));
            // The plain move may also branch off the paths that it has just laid, so it finds a few more.
            IntList found = sweep.findsFor(new KeyVertexElimination(reconnection));
            int[] plain = payingAt(new KeyVertexElimination(reconnection), builder);
            assertThat(IntStream.of(found.toArray()))
                    .as("seed %d", seed)
                    .isSubsetOf(IntStream.of(plain).boxed().toList());
            eliminations += plain.length;
            missed += plain.length - found.size();
        }
        assertThat(missed).isLessThan(eliminations / 10);
    }

    private static int[] payingAt(SteinerMove move, TreeBuilder builder) {
        Tree tree = builder.tree();
        IntList paying = new IntList();
        for (int vertex = 0; vertex < tree.graph().vertexCount(); vertex++) {
            int mark = tree.mark();
            if (move.appliesAt(tree, vertex) && move.tryAt(tree, vertex, Acceptance.anySaving(builder.costs()))) {
                paying.add(vertex);
                tree.rollBack(mark);
            }
        }
        return paying.toArray();
    }
}
