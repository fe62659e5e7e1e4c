package dev.coppice.planner.repair.cost;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.Tree;

/** Something that a Steiner move must leave true, whatever it saves. */
@FunctionalInterface
public interface MoveCondition {
    /** Judges a tree that holds the change on trial. */
    boolean holds(Tree tree, Change change);

    /** Leads the search that joins some loose pieces again away from what would break the condition. */
    default ArcWeights steer(Tree tree, IntList tops, ArcWeights weights) {
        return weights;
    }
}
