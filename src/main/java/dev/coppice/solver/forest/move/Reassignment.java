package dev.coppice.solver.forest.move;

import dev.coppice.solver.graph.IntList;

/** A change of trees for one item, two items or a branch. Every kind starts by sending an item to a tree. */
sealed interface Reassignment {
    int item();

    int tree();

    /** Applies the move inside an open trial, and lists the items that it moves. */
    boolean apply(Forest forest, IntList moved);

    record Transfer(int item, int tree) implements Reassignment {
        @Override
        public boolean apply(Forest forest, IntList moved) {
            moved.add(item);
            forest.remove(item);
            return forest.place(item, tree);
        }
    }

    /** The item displaces another, which goes on to a third tree or, in a swap, to the item's old one. */
    record Displacement(int item, int tree, int displaced, int onwardTree) implements Reassignment {
        @Override
        public boolean apply(Forest forest, IntList moved) {
            moved.add(item);
            moved.add(displaced);
            forest.remove(item);
            forest.remove(displaced);
            return forest.place(item, tree) && forest.place(displaced, onwardTree);
        }
    }

    /** The item goes with everything that hangs below it. */
    record BranchTransfer(int item, int tree) implements Reassignment {
        @Override
        public boolean apply(Forest forest, IntList moved) {
            forest.listBranch(item, moved);
            return forest.moveBranch(moved, tree);
        }
    }
}
