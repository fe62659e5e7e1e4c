package dev.coppice.solver.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DijkstraTest {
    @Property(seed = "1", tries = 100)
    void agreesWithFloydWarshallWhileTheGraphIsEdited(@ForAll long seed) {
        Random random = new Random(seed);
        Graph graph = RandomGraphs.connected(random, 12, 20);
        Dijkstra search = new Dijkstra(graph);
        for (int step = 0; step < 20; step++) {
            int edge = random.nextInt(graph.edgeCount());
            graph.disable(edge);
            if (random.nextBoolean()) {
                graph.setEnds(edge, random.nextInt(6), 6 + random.nextInt(6));
                graph.enable(edge);
            }
            int source = random.nextInt(12);
            double[] expected = RandomGraphs.distances(graph)[source];
            search.runFrom(source, graph::arcCost);
            for (int vertex = 0; vertex < 12; vertex++) {
                assertThat(search.distance(vertex)).isEqualTo(expected[vertex]);
            }
        }
    }
}
