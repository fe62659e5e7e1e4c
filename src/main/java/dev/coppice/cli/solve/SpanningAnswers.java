package dev.coppice.cli.solve;

import dev.coppice.io.benchmark.Point;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Tolerance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the answers for forests and for generalized spanning trees share. Files count their vertices from 1. */
final class SpanningAnswers {
    private SpanningAnswers() {}

    static Answer of(String problem, List<SpanningTree> trees, double lowerBound) {
        List<Integer> vertices = new ArrayList<>();
        List<Answer.Edge> edges = new ArrayList<>();
        double cost = 0;
        for (SpanningTree tree : trees) {
            cost += tree.cost();
            for (int index = 0; index < tree.size(); index++) {
                vertices.add(tree.vertex(index) + 1);
                if (index > 0) {
                    edges.add(new Answer.Edge(tree.vertex(tree.parent(index)) + 1, tree.vertex(index) + 1));
                }
            }
        }
        Collections.sort(vertices);
        // The same fractional costs, summed in another order, may differ in their last digits.
        boolean optimal = !Tolerance.isCheaper(lowerBound, cost);
        return new Answer(problem, cost, optimal ? cost : lowerBound, optimal, vertices, edges);
    }

    static Map<Integer, DrawingHints.Position> positions(List<Point> points) {
        Map<Integer, DrawingHints.Position> positions = new HashMap<>();
        for (Point point : points) {
            positions.put(positions.size() + 1, new DrawingHints.Position(point.x(), point.y()));
        }
        return positions;
    }
}
