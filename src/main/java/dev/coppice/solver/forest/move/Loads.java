package dev.coppice.solver.forest.move;

/** What the moves need to know about a forest's limits. */
public final class Loads {
    /** Sums of fractional weights and costs differ by this much with the order of their terms. */
    public static final double TOLERANCE = 1e-9;

    private Loads() {}

    public static int treesInUse(Forest forest) {
        int inUse = 0;
        for (int tree = 0; tree < forest.treeCount(); tree++) {
            inUse += forest.size(tree) > 0 ? 1 : 0;
        }
        return inUse;
    }

    /** How far the trees in use lie outside their load limits, in all. */
    public static double violation(Forest forest) {
        double violation = 0;
        for (int tree = 0; tree < forest.treeCount(); tree++) {
            violation += violation(forest, tree, 0, 0);
        }
        return violation;
    }

    /** Whether a tree can take more weight. Even an overloaded tree can shed some. */
    static boolean fits(Forest forest, int tree, double addedWeight) {
        return addedWeight < 0 || forest.load(tree) + addedWeight <= forest.maxLoad(tree) + TOLERANCE;
    }

    /** How much nearer to its limits a tree comes when it gains, or loses, weight and members. */
    static double relief(Forest forest, int tree, double addedWeight, int addedMembers) {
        return violation(forest, tree, 0, 0) - violation(forest, tree, addedWeight, addedMembers);
    }

    /** Whether the first change is better than the second: relief counts before cost. */
    static boolean isBetter(double relief, double change, double otherRelief, double otherChange) {
        return change < Double.POSITIVE_INFINITY
                && (relief > otherRelief + TOLERANCE
                        || (relief >= otherRelief - TOLERANCE && change < otherChange - TOLERANCE));
    }

    private static double violation(Forest forest, int tree, double addedWeight, int addedMembers) {
        if (forest.size(tree) + addedMembers == 0) {
            return 0;
        }
        double load = forest.load(tree) + addedWeight;
        return Math.max(0, load - forest.maxLoad(tree)) + Math.max(0, forest.minLoad(tree) - load);
    }
}
