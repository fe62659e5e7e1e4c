package dev.coppice.solver.gmst.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.solver.graph.DistanceMatrix;
import dev.coppice.text.InputException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusteringsTest {
    private static int[] labels(Clusters clusters) {
        return IntStream.range(0, clusters.vertexCount()).map(clusters::of).toArray();
    }

    @Test
    void centeringStartsFarthestFromTheFirstVertex() {
        double[] xs = {0, 1, 2, 3, 20, 21};
        DistanceMatrix line = new DistanceMatrix(xs.length);
        IntStream.range(0, xs.length).forEach(a -> IntStream.range(0, a).forEach(b -> line.set(a, b, xs[a] - xs[b])));
        assertThat(labels(Clusterings.centering(line))).containsExactly(1, 1, 1, 1, 0, 0);
    }

    @Test
    void theGridIsTheCoarsestWithEnoughCells() {
        double[] xs = {0, 1, 4, 5, 8, 9};
        assertThat(labels(Clusterings.grid(xs, new double[6], 3))).containsExactly(0, 0, 0, 1, 1, 1);
        assertThat(labels(Clusterings.grid(xs, new double[6], 2))).containsExactly(0, 0, 1, 1, 2, 2);
    }

    @Test
    void pointsInOnePlaceCannotFillAGrid() {
        assertThatThrownBy(() -> Clusterings.grid(new double[4], new double[4], 2))
                .isInstanceOf(InputException.class);
    }
}
