package dev.coppice.solver.steiner.move;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.MoveTally;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.List;

/** A first-improvement descent. It tries each move at each vertex in its {@link Focus}, which follows what succeeds. */
public final class FocusedDescent {
    private static final int LOOK_AROUND = 128;
    /** A move walks and edits the tree as well as scanning arcs. */
    private static final int WORK_PER_TRY = 16;

    private final Dijkstra search;
    private final Focus focus;
    private final List<SteinerMove> moves;
    private final MoveTally.Counter[] counters;

    /** For a graph of at most {@code capacity} vertices. The search's work is charged to each run's budget. */
    public FocusedDescent(Dijkstra search, int capacity, MoveTally tally) {
        KeyPaths keyPaths = new KeyPaths(capacity);
        this.search = search;
        focus = new Focus(search, keyPaths, capacity);
        moves = SteinerMoves.all(search, keyPaths, capacity);
        counters = moves.stream().map(move -> tally.counter(move.name())).toArray(MoveTally.Counter[]::new);
    }

    /** Where the next {@link #run} starts. */
    public Focus focus() {
        return focus;
    }

    /** Sweeps the whole tree until no move is accepted anywhere, and returns whether any was. */
    public boolean descend(Tree tree, Acceptance acceptance, Budget budget) {
        int start = tree.mark();
        do {
            focus.addAll(tree);
        } while (run(tree, acceptance, budget));
        return tree.mark() > start;
    }

    /** Adds to the focus what the edits since a mark concern. */
    public void focusOnChange(Tree tree, int mark, Acceptance acceptance) {
        focus.addAround(tree, tree.changeSince(mark), acceptance.weights(), LOOK_AROUND);
    }

    /** Empties the focus, and returns whether any move was accepted. */
    public boolean run(Tree tree, Acceptance acceptance, Budget budget) {
        int start = tree.mark();
        for (int vertex = focus.next(); vertex != NONE; vertex = focus.next()) {
            if (!tryMovesAt(tree, vertex, acceptance, budget)) {
                focus.clear();
            }
        }
        return tree.mark() > start;
    }

    /** Returns false once the budget is spent. */
    private boolean tryMovesAt(Tree tree, int vertex, Acceptance acceptance, Budget budget) {
        for (int i = 0; i < counters.length; i++) {
            SteinerMove move = moves.get(i);
            if (!move.appliesAt(tree, vertex)) {
                continue;
            }
            if (budget.isSpent()) {
                return false;
            }
            long workBefore = search.work();
            int mark = tree.mark();
            if (counters[i].count(move.tryAt(tree, vertex, acceptance))) {
                focusOnChange(tree, mark, acceptance);
            }
            budget.spend(search.work() - workBefore + WORK_PER_TRY + tree.size() / WORK_PER_TRY);
        }
        return true;
    }
}
