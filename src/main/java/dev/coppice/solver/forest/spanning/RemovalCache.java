package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;
import java.util.Arrays;

/** Remembers what is left of a tree without one vertex, which every move of that vertex asks for. */
final class RemovalCache {
    private static final int SLOTS = 256;

    private final SpanningTrees workspace;
    private final int[] lostVertices = new int[SLOTS];
    private final SpanningTree[] wholes = new SpanningTree[SLOTS];
    private final SpanningTree[] remainders = new SpanningTree[SLOTS];

    RemovalCache(SpanningTrees workspace) {
        this.workspace = workspace;
        Arrays.fill(wholes, SpanningTree.EMPTY);
    }

    SpanningTree of(SpanningTree whole, int index) {
        int vertex = whole.vertex(index);
        int slot = vertex % SLOTS;
        if (lostVertices[slot] != vertex || !wholes[slot].equals(whole)) {
            lostVertices[slot] = vertex;
            wholes[slot] = whole;
            remainders[slot] = workspace.without(whole, index);
        }
        return remainders[slot];
    }
}
