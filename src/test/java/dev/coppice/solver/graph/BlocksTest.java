package dev.coppice.solver.graph;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BlocksTest {
    @Property(tries = 200, seed = "1")
    void cutVerticesAndBridgesAreThoseWhoseLossCutsSomethingOff(@ForAll long seed) {
        Random random = new Random(seed);
        int count = random.nextInt(2, 30);
        Graph graph = new Graph(count);
        for (int edges = random.nextInt(count, 2 * count); edges > 0; edges--) {
            int a = random.nextInt(count);
            graph.addEdge(a, (a + random.nextInt(1, Math.min(count, 4))) % count, 1);
        }
        int[] sources = random.ints(2, 0, count).toArray();
        Blocks blocks = new Blocks(graph, sources, edge -> true);
        Set<Integer> all = reached(graph, sources, NONE, NONE);

        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            assertThat(blocks.isBridge(edge))
                    .isEqualTo(!reached(graph, sources, NONE, edge).equals(all));
        }
        for (int vertex : all) {
            assertThat(IntStream.iterate(blocks.cutAbove(vertex), cut -> cut != NONE, blocks::cutAbove)
                            .boxed()
                            .toList())
                    .containsExactlyInAnyOrderElementsOf(all.stream()
                            .filter(other -> other != vertex
                                    && !reached(graph, sources, other, NONE).contains(vertex))
                            .toList());
        }
    }

    @Test
    void aVeryLongChainNeedsNoDeepStack() {
        Graph chain = new Graph(200_000);
        IntStream.range(1, chain.vertexCount()).forEach(vertex -> chain.addEdge(vertex - 1, vertex, 1));

        assertThat(new Blocks(chain, new int[] {0}, edge -> true).cutAbove(199_999))
                .isEqualTo(199_998);
    }

    private static Set<Integer> reached(Graph graph, int[] sources, int withoutVertex, int withoutEdge) {
        Dijkstra search = new Dijkstra(graph);
        Arrays.stream(sources).filter(source -> source != withoutVertex).forEach(search::start);
        search.finish(
                arc -> graph.head(arc) == withoutVertex || Graph.edgeOf(arc) == withoutEdge ? POSITIVE_INFINITY : 1);
        return IntStream.range(0, graph.vertexCount())
                .filter(search::hasReached)
                .boxed()
                .collect(Collectors.toSet());
    }
}
