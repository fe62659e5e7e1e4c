package dev.coppice.solver.gmst.problem;

import dev.coppice.io.text.InputException;
import dev.coppice.solver.graph.IntList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Disjoint sets of vertices that cover a complete graph. */
public final class Clusters {
    /** The gaps between this many clusters take 200 MB. */
    private static final int MOST_CLUSTERS = 5_000;

    private final int[][] members;
    private final int[] clusterOf;

    public Clusters(List<List<Integer>> lists) {
        if (lists.size() > MOST_CLUSTERS) {
            throw new InputException("has " + lists.size() + " clusters, over the limit of " + MOST_CLUSTERS);
        }
        members = lists.stream()
                .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        clusterOf = new int[lists.stream().mapToInt(List::size).sum()];
        for (int cluster = 0; cluster < members.length; cluster++) {
            for (int vertex : members[cluster]) {
                clusterOf[vertex] = cluster;
            }
        }
    }

    public int count() {
        return members.length;
    }

    public int of(int vertex) {
        return clusterOf[vertex];
    }

    int vertexCount() {
        return clusterOf.length;
    }

    /** The array itself, which callers must not change. */
    public int[] members(int cluster) {
        return members[cluster];
    }

    /** The clusters in a random order. */
    public IntList shuffled(RandomGenerator random) {
        IntList order = new IntList();
        for (int cluster = 0; cluster < members.length; cluster++) {
            int slot = random.nextInt(cluster + 1);
            order.add(slot == cluster ? cluster : order.get(slot));
            order.set(slot, cluster);
        }
        return order;
    }
}
