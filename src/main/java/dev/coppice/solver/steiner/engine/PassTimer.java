package dev.coppice.solver.steiner.engine;

import dev.coppice.solver.search.Budget;

/**
 * Keeps a time limit on a large graph. Some steps, such as rebuilding the graph or growing a tree, cannot be cut short, so
 * the first such pass is timed and that much is held back for the last. A budget of work alone is left as it is.
 */
final class PassTimer {
    private final Budget budget;
    private final double start;
    private double pass;

    /** Starts timing. */
    PassTimer(Budget budget) {
        this.budget = budget;
        start = budget.fractionSpent();
    }

    /** Ends the timing, and returns what may be spent from now on. */
    Budget afterOnePass() {
        double spent = budget.fractionSpent();
        pass = spent - start;
        return budget.share(spent >= 1 ? 0 : Math.max(0, 1 - pass / (1 - spent)));
    }

    boolean allowsPasses(int count) {
        return budget.fractionSpent() + count * pass < 1;
    }
}
