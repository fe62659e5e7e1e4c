package dev.coppice.solver.graph.mst;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coppice.solver.graph.Distances;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Neighbours;
import dev.coppice.solver.graph.RandomDistances;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpanningTreesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 4, 40})
    void updatesMatchATreeBuiltAnew(int listedNeighbours) {
        SplittableRandom random = new SplittableRandom(listedNeighbours);
        for (int round = 0; round < 20; round++) {
            Distances distances =
                    round % 2 == 0 ? RandomDistances.whole(25, 9, random) : RandomDistances.planar(25, random);
            SpanningTrees workspace = new SpanningTrees(distances, Neighbours.nearest(distances, listedNeighbours));
            SpanningTree tree = SpanningTree.EMPTY;
            for (int step = 0; step < 80; step++) {
                int vertex = random.nextInt(25);
                int index = tree.indexOf(vertex);
                double promised = index == Graph.NONE ? workspace.costWith(tree, vertex) : Double.NaN;
                tree = index == Graph.NONE ? workspace.with(tree, vertex) : workspace.without(tree, index);

                double expected = RandomDistances.spanningCost(distances, tree.vertices());
                assertThat(tree.cost()).isCloseTo(expected, within(1e-9));
                assertThat(workspace.span(tree.vertices()).cost()).isCloseTo(expected, within(1e-9));
                assertThat(tree.indexOf(vertex) == Graph.NONE).isEqualTo(index != Graph.NONE);
                if (index == Graph.NONE) {
                    assertThat(promised).isCloseTo(expected, within(1e-9));
                }
                for (int child = 1; child < tree.size(); child++) {
                    assertThat(tree.parent(child)).isLessThan(child);
                    assertThat(tree.edgeCost(child))
                            .isEqualTo(distances.between(tree.vertex(child), tree.vertex(tree.parent(child))));
                }
            }
        }
    }
}
