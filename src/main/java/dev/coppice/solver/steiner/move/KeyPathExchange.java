package dev.coppice.solver.steiner.move;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;

/**
 * Replaces the key path above a crucial vertex with the shortest path between the two pieces that its removal leaves.
 * This is the neighbourhood of the key-path tabu search. One bounded Dijkstra search from the smaller piece.
 */
public final class KeyPathExchange implements SteinerMove {
    private final Reconnection reconnection;
    private final IntList tops = new IntList();

    public KeyPathExchange(Reconnection reconnection) {
        this.reconnection = reconnection;
    }

    @Override
    public String name() {
        return "key-path-exchange";
    }

    @Override
    public boolean appliesAt(Tree tree, int vertex) {
        return vertex != tree.root() && tree.isCrucial(vertex);
    }

    @Override
    public boolean tryAt(Tree tree, int vertex, Acceptance acceptance) {
        double freed = KeyPaths.weightAbove(tree, vertex, acceptance.weights());
        int mark = tree.mark();
        tops.clear();
        tops.add(vertex);
        tree.cutAndPrune(vertex);
        return reconnection.propose(tree, mark, tops, freed, acceptance);
    }
}
