package dev.coppice.solver.graph;

import java.util.Arrays;

/** Disjoint sets of ints, with union by size and path halving. */
public final class UnionFind {
    /** A parent, or minus the size of the set at its representative. */
    private final int[] parents;

    public UnionFind(int bound) {
        parents = new int[bound];
        reset();
    }

    /** Puts every element in a set of its own. */
    public void reset() {
        Arrays.fill(parents, -1);
    }

    /** Resets one element. Callers that use few elements reset just those, before any union. */
    public void reset(int element) {
        parents[element] = -1;
    }

    public int find(int element) {
        int current = element;
        while (parents[current] >= 0) {
            int parent = parents[current];
            if (parents[parent] < 0) {
                return parent;
            }
            parents[current] = parents[parent];
            current = parents[parent];
        }
        return current;
    }

    /** Returns whether the two were in different sets. */
    public boolean union(int a, int b) {
        int rootA = find(a);
        int rootB = find(b);
        if (rootA == rootB) {
            return false;
        }
        int large = parents[rootA] <= parents[rootB] ? rootA : rootB;
        int small = rootA + rootB - large;
        parents[large] += parents[small];
        parents[small] = large;
        return true;
    }
}
