package dev.coppice.solver.gmst.bound;

/** The bound from linear programming, which is finished once no cut is left to add or it proves the tree optimal. */
public record LinearBound(double value, boolean finished) {}
