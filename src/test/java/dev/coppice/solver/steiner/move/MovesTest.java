package dev.coppice.solver.steiner.move;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.RandomGraphs;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.MoveTally;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MovesTest {
    private static final int VERTICES = 14;

    private Graph graph;
    private Tree tree;
    private Dijkstra search;
    private Acceptance anySaving;
    private int[] terminals;

    @Property(seed = "1", tries = 300)
    void keyPathExchangeFindsTheShortestReconnection(@ForAll long seed) {
        growPoorTree(new Random(seed));
        double[][] distance = RandomGraphs.distances(graph);
        SteinerMove exchange = new KeyPathExchange(new Reconnection(search, VERTICES));
        for (int vertex = 0; vertex < VERTICES; vertex++) {
            if (exchange.appliesAt(tree, vertex)) {
                double expected = costAfterBestExchange(vertex, distance);
                exchange.tryAt(tree, vertex, anySaving);
                assertThat(tree.cost()).isEqualTo(expected);
            }
        }
    }

    @Property(seed = "2", tries = 300)
    void everyMoveSavesWhatItPromisesOrLeavesTheTreeAlone(@ForAll long seed) {
        growPoorTree(new Random(seed));
        for (SteinerMove move : List.of(
                new VertexInsertion(new KeyPaths(VERTICES)),
                new KeyVertexElimination(new Reconnection(search, VERTICES)),
                new KeyPathExchange(new Reconnection(search, VERTICES)))) {
            for (int vertex = 0; vertex < VERTICES; vertex++) {
                if (move.appliesAt(tree, vertex)) {
                    assertKeepsItsPromise(move, vertex);
                }
            }
        }
    }

    @Property(seed = "3", tries = 200)
    void aDescentEndsWhereNoExchangePays(@ForAll long seed) {
        growPoorTree(new Random(seed));
        double[][] distance = RandomGraphs.distances(graph);
        new FocusedDescent(search, VERTICES, new MoveTally()).descend(tree, anySaving, Budget.unlimited());
        assertIsPrunedTree();
        for (int vertex = 0; vertex < VERTICES; vertex++) {
            if (vertex != tree.root() && tree.isCrucial(vertex)) {
                assertThat(costAfterBestExchange(vertex, distance)).isEqualTo(tree.cost());
            }
        }
    }

    @Example
    void insertionFindsAStarThatNoExchangeDoes() {
        use(Graph.of(4, new int[] {0, 1, 1, 2, 0, 3, 1, 3, 2, 3}, new double[] {5, 5, 3, 3, 3}), 0, 1, 2);
        new ShortestPathGrowth(search, 4).grow(tree, terminals, graph::arcCost);
        assertThat(tree.cost()).isEqualTo(10);
        assertThat(new VertexInsertion(new KeyPaths(4)).tryAt(tree, 3, anySaving))
                .isTrue();
        assertThat(tree.cost()).isEqualTo(9);
    }

    @Example
    void eliminationRemovesAStarThatNoExchangeDoes() {
        use(Graph.of(4, new int[] {0, 1, 1, 2, 0, 3, 1, 3, 2, 3}, new double[] {4, 4, 3, 3, 3}), 0, 1, 2);
        new ShortestPathGrowth(search, 4).grow(tree, terminals, arc -> arc < 4 ? 99 : 1);
        assertThat(tree.cost()).isEqualTo(9);
        assertThat(new KeyVertexElimination(new Reconnection(search, 4)).tryAt(tree, 3, anySaving))
                .isTrue();
        assertThat(tree.cost()).isEqualTo(8);
    }

    private void assertKeepsItsPromise(SteinerMove move, int vertex) {
        int[] before = tree.arcs();
        double cost = tree.cost();
        int mark = tree.mark();
        if (move.tryAt(tree, vertex, anySaving)) {
            assertThat(tree.changeSince(mark).saving(graph::arcCost))
                    .isPositive()
                    .isEqualTo(cost - tree.cost());
        } else {
            assertThat(tree.arcs()).containsExactlyInAnyOrder(before);
        }
        assertIsPrunedTree();
    }

    private void assertIsPrunedTree() {
        assertThat(tree.arcs()).hasSize(tree.size() - 1);
        assertThat(Arrays.stream(terminals)).allMatch(tree::isTerminal).allMatch(tree::contains);
        for (int i = 0; i < tree.size(); i++) {
            int vertex = tree.vertexAt(i);
            assertThat(tree.childCount(vertex) > 0 || tree.isTerminal(vertex)).isTrue();
        }
    }

    private double costAfterBestExchange(int vertex, double[][] distance) {
        int mark = tree.mark();
        tree.cutAndPrune(vertex);
        IntList lower = new IntList();
        IntList upper = new IntList();
        tree.collectSubtree(vertex, lower);
        tree.collectSubtree(tree.root(), upper);
        double gap = Double.POSITIVE_INFINITY;
        for (int from : lower.toArray()) {
            for (int to : upper.toArray()) {
                gap = Math.min(gap, distance[from][to]);
            }
        }
        double cost = tree.cost() + gap;
        tree.rollBack(mark);
        return cost;
    }

    private void growPoorTree(Random random) {
        use(
                RandomGraphs.connected(random, VERTICES, 18),
                random.ints(6, 0, VERTICES).toArray());
        double[] misleading = random.doubles(2L * graph.edgeCount()).toArray();
        assertThat(new ShortestPathGrowth(search, VERTICES).grow(tree, terminals, arc -> misleading[arc]))
                .isTrue();
    }

    private void use(Graph newGraph, int... newTerminals) {
        graph = newGraph;
        terminals = newTerminals;
        tree = new Tree(graph);
        tree.reset(terminals[0]);
        search = new Dijkstra(graph);
        anySaving = Acceptance.anySaving(graph::arcCost);
    }
}
