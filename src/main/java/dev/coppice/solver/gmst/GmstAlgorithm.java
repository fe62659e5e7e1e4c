package dev.coppice.solver.gmst;

/** The ways to search for a generalized spanning tree: Coppice's own, and the GRASP paper's six versions. */
public enum GmstAlgorithm {
    AUTO(false, false, false),
    G1(false, false, false),
    G2(false, true, false),
    G3(false, true, true),
    G4(true, false, false),
    G5(true, true, false),
    G6(true, true, true);

    final boolean usesAllConstructions;
    final boolean relinks;
    final boolean iterates;

    GmstAlgorithm(boolean usesAllConstructions, boolean relinks, boolean iterates) {
        this.usesAllConstructions = usesAllConstructions;
        this.relinks = relinks;
        this.iterates = iterates;
    }
}
