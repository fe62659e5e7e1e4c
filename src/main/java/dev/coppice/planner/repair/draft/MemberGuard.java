package dev.coppice.planner.repair.draft;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;

/** Something that each member has gained, and that ranks above cost, so that no search for savings may take it away. */
public interface MemberGuard {
    /** Judges a member that is placed, as the trees are now. */
    boolean holdsFor(int member);

    /** Weights that deter a new path for these members from breaking the guard. They last until the next call. */
    default ArcWeights steer(int tree, IntList members, ArcWeights weights) {
        return weights;
    }
}
