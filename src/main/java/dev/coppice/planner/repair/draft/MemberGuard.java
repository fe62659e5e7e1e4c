package dev.coppice.planner.repair.draft;

/** Something that each member has gained, and that ranks above cost, so that no search for savings may take it away. */
public interface MemberGuard {
    /** Judges a member that is placed, as the trees are now. */
    boolean holdsFor(int member);
}
