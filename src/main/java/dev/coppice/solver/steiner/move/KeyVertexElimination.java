package dev.coppice.solver.steiner.move;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;

/**
 * Removes a key vertex with all key paths that meet at it, and reconnects the pieces (Uchoa and Werneck). One bounded
 * Dijkstra search for each child.
 */
public final class KeyVertexElimination implements SteinerMove {
    private final Reconnection reconnection;
    private final IntList tops = new IntList();

    public KeyVertexElimination(Reconnection reconnection) {
        this.reconnection = reconnection;
    }

    @Override
    public String name() {
        return "key-vertex-elimination";
    }

    @Override
    public boolean appliesAt(Tree tree, int vertex) {
        return tree.isKeyVertex(vertex);
    }

    @Override
    public boolean tryAt(Tree tree, int vertex, Acceptance acceptance) {
        double freed = KeyPaths.weightAbove(tree, vertex, acceptance.weights());
        tops.clear();
        for (int child = tree.firstChild(vertex); child != NONE; child = tree.nextSibling(child)) {
            int bottom = tree.keyPathBottom(child);
            freed += KeyPaths.weightAbove(tree, bottom, acceptance.weights());
            tops.add(bottom);
        }
        int mark = tree.mark();
        for (int i = 0; i < tops.size(); i++) {
            tree.cutAndPrune(tops.get(i));
        }
        return reconnection.propose(tree, mark, tops, freed, acceptance);
    }
}
