package dev.coppice.solver.steiner.improve;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.move.Acceptance;
import dev.coppice.solver.steiner.move.SteinerMove;
import dev.coppice.solver.steiner.move.SteinerMoves;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.List;

/**
 * Takes a builder's tree to a local optimum of the {@link SteinerMoves} and the {@link PrizeMoves}. A move that the
 * {@link KeySweep} knows is only tried where that says it pays, and any other at each vertex in or next to the tree.
 */
public final class SweepDescent {
    private static final int WORK_PER_TRY = 100;

    private final TreeBuilder builder;
    private final Tree tree;
    private final Dijkstra search;
    private final KeySweep sweep;
    private final List<SteinerMove> moves;
    private final PrizeMoves prizeMoves;
    private final IntList nearTree = new IntList();
    private final Marks listed;

    public SweepDescent(TreeBuilder builder) {
        this.builder = builder;
        tree = builder.tree();
        search = builder.search();
        int count = tree.graph().vertexCount();
        sweep = new KeySweep(tree.graph());
        moves = SteinerMoves.all(search, new KeyPaths(count), count);
        prizeMoves = new PrizeMoves(builder);
        listed = new Marks(count);
    }

    /** Descends until no move pays or the budget is spent, and returns the tree. */
    public Solution run(Budget budget) {
        boolean improved = true;
        while (improved && !budget.isSpent()) {
            improved = pass(builder.costs(), budget);
        }
        return builder.solution();
    }

    /** Tries each move once everywhere, under any weights that are the same both ways. Returns whether one paid. */
    public boolean pass(ArcWeights weights, Budget budget) {
        Acceptance acceptance = Acceptance.anySaving(weights);
        tree.forgetHistory();
        boolean improved = prizeMoves.improve(weights, budget);
        listNearTree(budget);
        for (SteinerMove move : moves) {
            improved |= sweep.findsFor(move) == null && tryAll(move, nearTree, acceptance, budget);
        }
        if (!budget.isSpent()) {
            budget.spend(sweep.sweep(tree, weights));
            // Later moves change more, and an earlier one could spoil the place where they pay.
            for (int i = moves.size() - 1; i >= 0; i--) {
                IntList found = sweep.findsFor(moves.get(i));
                improved |= found != null && tryAll(moves.get(i), found, acceptance, budget);
            }
        }
        return improved;
    }

    private void listNearTree(Budget budget) {
        Graph graph = tree.graph();
        nearTree.clear();
        listed.clear();
        for (int i = 0; i < tree.size(); i++) {
            nearTree.add(tree.vertexAt(i));
        }
        for (int i = 0; i < tree.size(); i++) {
            int vertex = tree.vertexAt(i);
            for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
                if (!tree.contains(graph.headAt(slot)) && listed.add(graph.headAt(slot))) {
                    nearTree.add(graph.headAt(slot));
                }
            }
            budget.spend(2L * graph.degree(vertex));
        }
    }

    private boolean tryAll(SteinerMove move, IntList vertices, Acceptance acceptance, Budget budget) {
        boolean improved = false;
        for (int i = 0; i < vertices.size(); i++) {
            int vertex = vertices.get(i);
            if (!move.appliesAt(tree, vertex)) {
                continue;
            }
            if (budget.isSpent()) {
                break;
            }
            long before = search.work();
            improved |= move.tryAt(tree, vertex, acceptance);
            budget.spend(2 * (search.work() - before)
                    + WORK_PER_TRY
                    + 20L * tree.graph().degree(vertex));
        }
        return improved;
    }
}
