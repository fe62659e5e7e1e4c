package dev.coppice.solver.steiner.engine;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.steiner.problem.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A few good trees that differ. A newcomer to a full pool replaces the one most like it among those that are no better. */
final class DiversePool {
    private static final int CAPACITY = 12;

    private final List<Solution> trees = new ArrayList<>();
    private final Marks edges;

    DiversePool(Graph graph) {
        edges = new Marks(graph.edgeCount());
    }

    boolean isEmpty() {
        return trees.isEmpty();
    }

    Solution pick(SplittableRandom random) {
        return trees.get(random.nextInt(trees.size()));
    }

    void offer(Solution newcomer) {
        edges.clear();
        for (int edge : newcomer.edges()) {
            edges.add(edge);
        }
        int nearest = -1;
        int leastDistance = Integer.MAX_VALUE;
        for (int i = 0; i < trees.size(); i++) {
            int distance = distanceTo(trees.get(i), newcomer.edges().length);
            if (distance == 0) {
                return;
            }
            if (distance < leastDistance && !trees.get(i).isCheaperThan(newcomer)) {
                nearest = i;
                leastDistance = distance;
            }
        }
        if (trees.size() < CAPACITY) {
            trees.add(newcomer);
        } else if (nearest >= 0) {
            trees.set(nearest, newcomer);
        }
    }

    private int distanceTo(Solution tree, int newcomerSize) {
        int distance = newcomerSize;
        for (int edge : tree.edges()) {
            distance += edges.contains(edge) ? -1 : 1;
        }
        return distance;
    }
}
