package dev.coppice.solver.forest.move;

import dev.coppice.solver.graph.IntList;

/** A change of trees for one member, two members or a branch. Every kind starts by sending a member to a tree. */
sealed interface Reassignment {
    int member();

    int tree();

    /** Applies the move inside an open trial, and lists the members that it moves. */
    boolean apply(Forest forest, IntList moved);

    record Transfer(int member, int tree) implements Reassignment {
        @Override
        public boolean apply(Forest forest, IntList moved) {
            moved.add(member);
            forest.remove(member);
            return forest.place(member, tree);
        }
    }

    /** The member displaces another, which goes on to a third tree or, in a swap, to the member's old one. */
    record Displacement(int member, int tree, int displaced, int onwardTree) implements Reassignment {
        @Override
        public boolean apply(Forest forest, IntList moved) {
            moved.add(member);
            moved.add(displaced);
            forest.remove(member);
            forest.remove(displaced);
            return forest.place(member, tree) && forest.place(displaced, onwardTree);
        }
    }

    /** The member goes with everything that hangs below it. */
    record BranchTransfer(int member, int tree) implements Reassignment {
        @Override
        public boolean apply(Forest forest, IntList moved) {
            forest.listBranch(member, moved);
            return forest.moveBranch(moved, tree);
        }
    }
}
