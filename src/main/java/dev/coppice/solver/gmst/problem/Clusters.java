package dev.coppice.solver.gmst.problem;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Permutations;
import dev.coppice.text.InputException;
import java.util.List;
import java.util.random.RandomGenerator;

/** Disjoint sets of vertices that cover a complete graph. */
public final class Clusters {
    /** The gaps between this many clusters take 200 MB. */
    private static final int MOST_CLUSTERS = 5_000;

    private final int[][] vertices;
    private final int[] clusterOf;

    public Clusters(List<List<Integer>> lists) {
        if (lists.size() > MOST_CLUSTERS) {
            throw new InputException("has " + lists.size() + " clusters, over the limit of " + MOST_CLUSTERS);
        }
        vertices = lists.stream()
                .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        clusterOf = new int[lists.stream().mapToInt(List::size).sum()];
        for (int cluster = 0; cluster < vertices.length; cluster++) {
            for (int vertex : vertices[cluster]) {
                clusterOf[vertex] = cluster;
            }
        }
    }

    public int count() {
        return vertices.length;
    }

    public int of(int vertex) {
        return clusterOf[vertex];
    }

    int vertexCount() {
        return clusterOf.length;
    }

    /** The array itself, which callers must not change. */
    public int[] vertices(int cluster) {
        return vertices[cluster];
    }

    /** The clusters in a random order. */
    public IntList shuffled(RandomGenerator random) {
        return IntList.of(Permutations.random(count(), random));
    }
}
