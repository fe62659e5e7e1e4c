package dev.coppice.solver.search;

/** Hears how a search is doing. Any of the search's threads may call it, in any order, so it must be quick and safe. */
public interface Progress {
    /** For callers that only want the result. */
    Progress NONE = new Progress() {};

    /** A solution of this cost has been found. It need not be the best so far. */
    default void found(double cost) {}

    /** No solution costs less than this. */
    default void bounded(double lowerBound) {}
}
