package dev.coppice.solver.graph;

import static dev.coppice.solver.graph.Graph.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DisjointPathsTest {
    private static final int VERTICES = 7;

    @Property(tries = 500, seed = "1")
    void theTwoPathsAreTheLightestOfAllPairs(@ForAll long seed, @ForAll boolean mayShare) {
        Random random = new Random(seed);
        Graph graph = new Graph(VERTICES);
        for (int edges = random.nextInt(6, 13); edges > 0; edges--) {
            int a = random.nextInt(VERTICES);
            graph.addEdge(a, (a + random.nextInt(1, VERTICES)) % VERTICES, random.nextInt(6));
        }
        IntPredicate isEnd = vertex -> vertex >= VERTICES - 2;
        int shared = mayShare ? VERTICES - 1 : NONE;
        List<List<Integer>> all = new ArrayList<>();
        listPaths(graph, 0, isEnd, List.of(), all);
        double least = all.stream()
                .flatMapToDouble(one -> all.stream()
                        .filter(two -> areApart(graph, one, two, shared))
                        .mapToDouble(two -> cost(graph, one) + cost(graph, two)))
                .min()
                .orElse(-1);

        List<List<Integer>> found = new DisjointPaths(graph)
                .two(0, isEnd, shared, graph::arcCost).stream()
                        .map(path -> Arrays.stream(path).boxed().toList())
                        .toList();

        assertThat(found).hasSize(least < 0 ? 0 : 2).allMatch(all::contains);
        if (least >= 0) {
            assertThat(areApart(graph, found.get(0), found.get(1), shared)).isTrue();
            assertThat(cost(graph, found.get(0)) + cost(graph, found.get(1))).isEqualTo(least);
        }
    }

    private static void listPaths(
            Graph graph, int vertex, IntPredicate isEnd, List<Integer> path, List<List<Integer>> all) {
        if (isEnd.test(vertex)) {
            all.add(path);
            return;
        }
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            int head = graph.headAt(slot);
            if (path.stream().noneMatch(arc -> graph.tail(arc) == head)) {
                listPaths(
                        graph,
                        head,
                        isEnd,
                        Stream.concat(path.stream(), Stream.of(graph.arcAt(slot)))
                                .toList(),
                        all);
            }
        }
    }

    private static boolean areApart(Graph graph, List<Integer> one, List<Integer> two, int shared) {
        return one.stream()
                .allMatch(a -> two.stream()
                        .allMatch(b -> Graph.edgeOf(a) != Graph.edgeOf(b)
                                && (graph.head(a) != graph.head(b) || graph.head(a) == shared)));
    }

    private static double cost(Graph graph, List<Integer> path) {
        return path.stream().mapToDouble(graph::arcCost).sum();
    }
}
