package dev.coppice.planner.repair.cost;

import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.Tree;

/** Something that a Steiner move must leave true, whatever it saves. */
@FunctionalInterface
public interface MoveCondition {
    /** Judges a tree that holds the change on trial. */
    boolean holds(Tree tree, Change change);
}
