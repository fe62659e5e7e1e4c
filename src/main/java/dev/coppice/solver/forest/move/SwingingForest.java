package dev.coppice.solver.forest.move;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;

/**
 * The Swinging Forest of Cordone and Maffioli, "Coloured Ant System and Local Search to Design Local Telecommunication
 * Networks". Load limits block most exchanges, so each period splits trees until there are a tenth more, removes trees
 * until there are a tenth fewer, and splits again to the number it began with, descending after every step.
 *
 * <p>A period is one trial, which is kept only if it ends with an allowed number of trees and is better. The
 * search stops at the first period that fails, so the forest never gets worse.
 */
public final class SwingingForest {
    private static final double AMPLITUDE = 1.1;
    private static final int MOST_ROUNDS_PER_TREE = 4;

    private final Forest forest;
    private final Exchange exchange;

    public SwingingForest(Forest forest, Exchange.Neighbourhood neighbourhood) {
        this.forest = forest;
        this.exchange = new Exchange(forest, neighbourhood);
    }

    /** Returns whether the forest changed. */
    public boolean improve(Budget budget) {
        boolean changed = exchange.descend(budget);
        while (!budget.isSpent() && (changeTreeCount(budget) || swing(budget))) {
            exchange.descend(budget);
            changed = true;
        }
        return changed;
    }

    // A period returns to the number of trees it began with. Where that number is free, another may be better.
    private boolean changeTreeCount(Budget budget) {
        return forest.minTreesInUse() < forest.maxTreesInUse()
                && (TreeSplitting.improve(forest, budget) || TreeRemoval.improve(forest, budget));
    }

    private boolean swing(Budget budget) {
        Trial period = Trial.begin(forest);
        int trees = period.treesInUse();
        splitUpTo(mostTrees(trees), budget);
        int fewest = Math.max(1, (int) (trees / AMPLITUDE + Loads.TOLERANCE));
        // Where the number of trees is free, the descent may open again each tree that was closed.
        int rounds = MOST_ROUNDS_PER_TREE * forest.treeCount();
        while (rounds-- > 0 && !budget.isSpent() && TreeRemoval.reduceTo(forest, fewest, budget)) {
            exchange.descend(budget);
        }
        splitUpTo(trees, budget);
        return period.judge(true);
    }

    /** The most trees that a swing around this number has in use. */
    public static int mostTrees(int trees) {
        return (int) Math.ceil(trees * AMPLITUDE - Loads.TOLERANCE);
    }

    private void splitUpTo(int trees, Budget budget) {
        IntList moved = new IntList();
        // The descent may close a tree again, so the attempts are counted rather than the trees.
        for (int missing = trees - Loads.treesInUse(forest); missing > 0; missing--) {
            if (!TreeSplitting.split(forest, moved, budget)) {
                return;
            }
            exchange.descend(budget);
        }
    }
}
