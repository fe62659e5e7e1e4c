package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * A spanning forest, which may break the limits.
 *
 * @param violation how far the trees' weights lie outside their range, in all
 */
public record Partition(
        List<SpanningTree> trees, List<Double> weights, double cost, double violation, boolean feasible) {
    static final Comparator<Partition> BEST_FIRST = Comparator.comparing((Partition forest) -> !forest.feasible)
            .thenComparingDouble(Partition::violation)
            .thenComparingDouble(Partition::cost);

    /** The cheapest forest in which each vertex has the given tree. The trees keep their order. */
    static Partition of(ForestProblem problem, SpanningTrees workspace, int[] treeOf) {
        int[] sizes = new int[Arrays.stream(treeOf).max().orElseThrow() + 1];
        for (int tree : treeOf) {
            sizes[tree]++;
        }
        int[][] vertices = new int[sizes.length][];
        Arrays.setAll(vertices, tree -> new int[sizes[tree]]);
        for (int vertex = 0; vertex < treeOf.length; vertex++) {
            vertices[treeOf[vertex]][--sizes[treeOf[vertex]]] = vertex;
        }
        return of(problem, Arrays.stream(vertices).map(workspace::span).toList());
    }

    static Partition of(ForestProblem problem, List<SpanningTree> treesOrEmpty) {
        List<SpanningTree> trees =
                treesOrEmpty.stream().filter(tree -> tree.size() > 0).toList();
        List<Double> weights = new ArrayList<>();
        double cost = 0;
        double violation = 0;
        int spanned = 0;
        for (SpanningTree tree : trees) {
            double weight = weigh(problem, tree);
            weights.add(weight);
            cost += tree.cost();
            violation += problem.limits().violation(weight);
            spanned += tree.size();
        }
        boolean feasible = violation == 0
                && trees.size() == problem.limits().trees()
                && spanned == problem.vertexCount()
                && !problem.usesMissingEdge(cost);
        return new Partition(trees, List.copyOf(weights), cost, violation, feasible);
    }

    static double weigh(ForestProblem problem, SpanningTree tree) {
        double weight = 0;
        for (int index = 0; index < tree.size(); index++) {
            weight += problem.weight(tree.vertex(index));
        }
        return weight;
    }

    /** The better of the two, and this one in a tie. */
    Partition orBetter(Partition other) {
        return BEST_FIRST.compare(other, this) < 0 ? other : this;
    }
}
