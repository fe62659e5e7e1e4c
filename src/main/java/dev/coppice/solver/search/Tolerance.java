package dev.coppice.solver.search;

/** Compares costs so that a search cannot cycle on rounding. */
public final class Tolerance {
    /** Sums of the same costs in another order differ by a far smaller share. */
    private static final double ROUNDING = 1e-12;

    private Tolerance() {}

    /** Whether one cost is below another by more than rounding. */
    public static boolean isCheaper(double cost, double than) {
        return cost < than - ROUNDING * Math.abs(than) || (than == Double.POSITIVE_INFINITY && cost < than);
    }
}
