package dev.coppice.solver.gmst.bound;

import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.gmst.problem.GmstProblem;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.mst.SpanningTree;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The directed form of the problem, on which the bounds work. An extra root has an arc to each vertex of the smallest
 * cluster, and a tree is an arborescence from that root which reaches every cluster. Each root arc carries a toll, so that
 * a relaxation gains nothing by using two; bounds take one toll off again.
 *
 * <p>The arcs are numbered by their heads.
 */
public final class ArcModel {
    final int root;
    final double toll;
    final int[] tails;
    final int[] heads;
    final double[] costs;

    /** The arcs into a vertex run from its entry up to the next. */
    final int[] firstInto;

    private final int[] rootVertices;

    public ArcModel(GmstProblem problem) {
        Clusters clusters = problem.clusters();
        root = problem.vertexCount();
        int rootCluster = IntStream.range(0, clusters.count())
                .boxed()
                .min(Comparator.comparingInt(cluster -> clusters.vertices(cluster).length))
                .orElseThrow();
        IntList from = new IntList();
        IntList to = new IntList();
        firstInto = new int[root + 1];
        for (int vertex = 0; vertex < root; vertex++) {
            boolean rootArc = clusters.of(vertex) == rootCluster;
            if (rootArc) {
                from.add(root);
            }
            if (!rootArc || problem.atLeastOne()) {
                Arrays.stream(problem.edges().of(vertex)).forEach(from::add);
            }
            while (to.size() < from.size()) {
                to.add(vertex);
            }
            firstInto[vertex + 1] = from.size();
        }
        tails = from.toArray();
        heads = to.toArray();
        rootVertices = clusters.vertices(rootCluster);
        toll = Arrays.stream(rootVertices)
                .mapToDouble(vertex -> problem.distances().between(rootVertices[0], vertex))
                .sum();
        costs = new double[tails.length];
        Arrays.setAll(
                costs, arc -> tails[arc] == root ? toll : problem.distances().between(tails[arc], heads[arc]));
    }

    /** The arcs that enter a set of vertices, or end at a cluster's vertices outside it, in rising order. */
    int[] arcsInto(IntPredicate set, int[] vertices) {
        boolean[] inside = new boolean[root + 1];
        for (int vertex = 0; vertex < root; vertex++) {
            inside[vertex] = set.test(vertex);
        }
        boolean[] entered = inside.clone();
        Arrays.stream(vertices).forEach(vertex -> entered[vertex] = true);
        IntList arcs = new IntList();
        for (int head = 0; head < root; head++) {
            for (int arc = firstInto[head]; entered[head] && arc < firstInto[head + 1]; arc++) {
                if (!inside[head] || !inside[tails[arc]]) {
                    arcs.add(arc);
                }
            }
        }
        return arcs.toArray();
    }

    /** The arcs of a tree, turned to point away from the root. */
    IntStream arcsOf(SpanningTree tree) {
        int[] parents = new int[tree.size()];
        Arrays.setAll(parents, tree::parent);
        int index = Arrays.stream(rootVertices).map(tree::indexOf).max().orElseThrow();
        for (int below = Graph.NONE; index != Graph.NONE; index = tree.parent(index)) {
            parents[index] = below;
            below = index;
        }
        return IntStream.range(0, parents.length)
                .map(child ->
                        arc(parents[child] == Graph.NONE ? root : tree.vertex(parents[child]), tree.vertex(child)));
    }

    private int arc(int tail, int head) {
        return IntStream.range(firstInto[head], firstInto[head + 1])
                .filter(arc -> tails[arc] == tail)
                .findFirst()
                .orElseThrow();
    }
}
