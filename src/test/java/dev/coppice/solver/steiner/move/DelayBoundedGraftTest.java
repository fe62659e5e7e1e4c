package dev.coppice.solver.steiner.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.RandomGraphs;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.solver.steiner.tree.TreeDelays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DelayBoundedGraftTest {
    @Property(tries = 300, seed = "1")
    void findsTheLightestOfAllPathsThatAreInTime(@ForAll long seed) {
        Random random = new Random(seed);
        Graph graph = RandomGraphs.connected(random, 8, 8);
        int[] delayOf = random.ints(graph.edgeCount(), 0, 5).toArray();
        ArcWeights delays = arc -> delayOf[Graph.edgeOf(arc)];
        int bound = random.nextInt(8);
        Tree tree = new Tree(graph);
        tree.reset(0);

        int reached = new DelayBoundedGraft(new Dijkstra(graph), 8)
                .connect(
                        tree,
                        new int[] {7},
                        new DelayBoundedGraft.Terms(graph::arcCost, Double.POSITIVE_INFINITY, delays, bound, true));

        double lightest = lightest(graph, delays, 0, 1, bound);
        assertThat(reached == Graph.NONE ? Double.POSITIVE_INFINITY : tree.cost())
                .isEqualTo(lightest);
        assertThat(new TreeDelays(8).measure(tree, delays)).isLessThanOrEqualTo(bound);
    }

    private static double lightest(Graph graph, ArcWeights delays, int vertex, int visited, double timeLeft) {
        double lightest = vertex == 7 ? 0 : Double.POSITIVE_INFINITY;
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            int arc = graph.arcAt(slot);
            int bit = 1 << graph.head(arc);
            if ((visited & bit) == 0 && delays.of(arc) <= timeLeft) {
                double rest = lightest(graph, delays, graph.head(arc), visited | bit, timeLeft - delays.of(arc));
                lightest = Math.min(lightest, graph.arcCost(arc) + rest);
            }
        }
        return lightest;
    }
}
