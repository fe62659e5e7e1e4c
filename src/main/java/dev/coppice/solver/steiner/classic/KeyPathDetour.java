package dev.coppice.solver.steiner.classic;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.ArcCosts;
import dev.coppice.solver.steiner.tree.Tree;

/** The diversification of the {@link KeyPathTabu} search: replaces a key path with the shortest one through a vertex. */
final class KeyPathDetour {
    private final Tree tree;
    private final Dijkstra search;
    private final ArcCosts costs;
    private final IntList piece = new IntList();
    private final Marks loose;

    KeyPathDetour(TreeBuilder builder) {
        tree = builder.tree();
        search = builder.search();
        costs = builder.costs();
        loose = new Marks(tree.graph().vertexCount());
    }

    /** Leaves the tree as it is if every such path would cross the tree. */
    void replace(int bottom, int via) {
        int mark = tree.mark();
        tree.cutAndPrune(bottom);
        piece.clear();
        loose.clear();
        tree.collectSubtree(bottom, piece);
        for (int i = 0; i < piece.size(); i++) {
            loose.add(piece.get(i));
        }
        if (!join(via, false) || !join(via, true)) {
            tree.rollBack(mark);
        }
    }

    private boolean join(int via, boolean toLoosePiece) {
        search.reset();
        search.start(via);
        for (int vertex = search.next(); vertex != NONE; vertex = search.next()) {
            if (vertex == via || !tree.contains(vertex)) {
                search.expand(vertex, costs);
            } else if (loose.contains(vertex) == toLoosePiece) {
                for (int arc = search.arcTo(vertex);
                        arc != NONE;
                        arc = search.arcTo(tree.graph().tail(arc))) {
                    tree.hang(toLoosePiece ? arc : Graph.reverse(arc));
                }
                return true;
            }
        }
        return false;
    }
}
