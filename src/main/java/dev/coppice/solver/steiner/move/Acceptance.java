package dev.coppice.solver.steiner.move;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.Tree;

/** The caller's side of a move: what arcs cost, and which proposals are kept. */
public interface Acceptance {
    /** Guides the search for a proposal. */
    ArcWeights weights();

    /** Guides the search that joins some loose pieces to a tree again. It may weigh arcs more, but never less. */
    default ArcWeights weightsToJoin(Tree tree, IntList tops) {
        return weights();
    }

    /** Judges a proposal, which the tree holds on trial. It must leave the tree as it is. */
    boolean accepts(Tree tree, Change change);

    /** How much a proposal may lose and still be worth making. A tabu search allows infinity. */
    default double tolerance() {
        return 0;
    }

    /** Ends a trial: keeps the edits since the mark if they are accepted, and otherwise undoes them. */
    default boolean decide(Tree tree, int mark) {
        boolean accepted = accepts(tree, tree.changeSince(mark));
        if (!accepted) {
            tree.rollBack(mark);
        }
        return accepted;
    }

    static Acceptance anySaving(ArcWeights weights) {
        return new Acceptance() {
            @Override
            public ArcWeights weights() {
                return weights;
            }

            @Override
            public boolean accepts(Tree tree, Change change) {
                return change.saves(weights);
            }
        };
    }
}
