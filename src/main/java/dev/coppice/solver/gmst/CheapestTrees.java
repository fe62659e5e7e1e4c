package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.problem.GmstTree;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The few cheapest distinct trees met, cheapest first. */
final class CheapestTrees {
    private final int capacity;
    private final List<SpanningTree> trees = new ArrayList<>();

    CheapestTrees(int capacity) {
        this.capacity = capacity;
    }

    /** Returns whether the tree was taken in. Trees of equal cost count as one, or ties would soon fill the pool. */
    boolean offer(SpanningTree tree) {
        int place = 0;
        while (place < trees.size() && Tolerance.isCheaper(trees.get(place).cost(), tree.cost())) {
            place++;
        }
        if (place == capacity
                || (place < trees.size()
                        && !Tolerance.isCheaper(tree.cost(), trees.get(place).cost()))) {
            return false;
        }
        trees.add(place, tree);
        keepBest(capacity);
        return true;
    }

    SpanningTree best() {
        return trees.get(0);
    }

    List<SpanningTree> trees() {
        return List.copyOf(trees);
    }

    void keepBest(int count) {
        trees.subList(Math.min(count, trees.size()), trees.size()).clear();
    }

    SpanningTree mostUnlike(GmstTree other) {
        return Collections.max(
                trees,
                Comparator.comparingLong(tree -> Arrays.stream(tree.vertices())
                        .filter(vertex -> !other.contains(vertex))
                        .count()));
    }
}
