package dev.coppice.solver.forest.move;

/** An open trial on a forest, with the state that its changes are measured against. */
record Trial(Forest forest, double cost, double violation, int treesInUse) {
    static Trial begin(Forest forest) {
        forest.begin();
        return new Trial(forest, forest.cost(), Loads.violation(forest), Loads.treesInUse(forest));
    }

    /** Keeps the changes if they were applied in full and improve the forest. */
    boolean judge(boolean applied) {
        return close(applied && keepsTreeCount() && improves());
    }

    boolean close(boolean keep) {
        if (keep) {
            forest.commit();
        } else {
            forest.rollBack();
        }
        return keep;
    }

    boolean improves() {
        double relief = violation - Loads.violation(forest);
        double saving = cost - forest.cost();
        if (relief > Loads.TOLERANCE) {
            return true;
        }
        return relief >= -Loads.TOLERANCE && saving > Loads.TOLERANCE * Math.max(1, cost / 1e3);
    }

    // A swing leaves the allowed range for a while; other moves must not take it further out.
    private boolean keepsTreeCount() {
        int now = Loads.treesInUse(forest);
        return now >= Math.min(treesInUse, forest.minTreesInUse())
                && now <= Math.max(treesInUse, forest.maxTreesInUse());
    }
}
