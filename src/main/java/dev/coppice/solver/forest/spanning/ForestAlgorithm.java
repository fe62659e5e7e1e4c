package dev.coppice.solver.forest.spanning;

import java.util.Locale;

/** The ways to search for a forest. All but the first are Cordone and Maffioli's, as their tables compare them. */
public enum ForestAlgorithm {
    AUTO,
    GREEDY,
    COLOURED_ANTS,
    /** From each of the five best greedy forests. */
    SWINGING_FOREST,
    /** The ants, then the Swinging Forest on their best. */
    CAS_SF,
    /** The same, with one-vertex exchanges after each round of ants. */
    CAS_N1_SF,
    /** The same, with two-vertex exchanges too. */
    CAS_N2_SF;

    /** The name on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
