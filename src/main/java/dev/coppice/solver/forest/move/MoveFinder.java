package dev.coppice.solver.forest.move;

import dev.coppice.solver.forest.move.Exchange.Reach;
import dev.coppice.solver.graph.IntList;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the most promising move of one item. Loads are checked first, since prices may each cost a search. */
final class MoveFinder {
    /** A move with its estimated effect. */
    record Offer(Reassignment move, double relief, double change) {}

    private final Forest forest;
    private final Reach reach;
    private final IntList nearTrees = new IntList();
    private final IntList nearItems = new IntList();
    private final IntList onwardTrees = new IntList();
    private final IntList branch = new IntList();
    private Set<Reassignment> refused = Set.of();
    private @Nullable Reassignment best;
    private double bestRelief;
    private double bestChange;
    private boolean mayOpen;
    private boolean mayClose;

    MoveFinder(Forest forest, Reach reach) {
        this.forest = forest;
        this.reach = reach;
    }

    /** The best move that promises a gain and has not been refused, if there is one. */
    @Nullable
    Offer bestOffer(int item, Set<Reassignment> refusedMoves) {
        refused = refusedMoves;
        best = null;
        bestRelief = 0;
        bestChange = 0;
        int inUse = Loads.treesInUse(forest);
        mayOpen = inUse < forest.maxTreesInUse();
        mayClose = inUse > forest.minTreesInUse();
        nearTrees.clear();
        forest.listNearTrees(item, nearTrees);
        findTransfers(item);
        if (reach != Reach.ONE_ITEM) {
            findBranchTransfers(item);
            findDisplacements(item);
        }
        return best == null ? null : new Offer(best, bestRelief, bestChange);
    }

    private void findTransfers(int item) {
        for (int i = 0; i < nearTrees.size(); i++) {
            int tree = nearTrees.get(i);
            double relief = relief(forest.treeOf(item), tree, forest.weight(item), 1);
            if (mayWin(relief)) {
                offer(new Reassignment.Transfer(item, tree), relief, forest.price(item, tree) - forest.saving(item));
            }
        }
    }

    private void findBranchTransfers(int item) {
        branch.clear();
        forest.listBranch(item, branch);
        if (branch.size() < 2 || (reach == Reach.TWO_ITEMS && branch.size() > 2)) {
            return;
        }
        double weight = 0;
        for (int i = 0; i < branch.size(); i++) {
            weight += forest.weight(branch.get(i));
        }
        for (int i = 0; i < nearTrees.size(); i++) {
            int tree = nearTrees.get(i);
            double relief = relief(forest.treeOf(item), tree, weight, branch.size());
            if (mayWin(relief)) {
                offer(new Reassignment.BranchTransfer(item, tree), relief, forest.branchChange(item, tree));
            }
        }
    }

    private void findDisplacements(int item) {
        nearItems.clear();
        forest.listNearItems(item, nearItems);
        for (int i = 0; i < nearItems.size(); i++) {
            int other = nearItems.get(i);
            if (forest.treeOf(other) != Forest.UNPLACED && forest.treeOf(other) != forest.treeOf(item)) {
                findDisplacements(item, other);
            }
        }
    }

    private void findDisplacements(int item, int displaced) {
        int home = forest.treeOf(item);
        int tree = forest.treeOf(displaced);
        double surplus = forest.weight(item) - forest.weight(displaced);
        if (!Loads.fits(forest, tree, surplus)) {
            return;
        }
        double entryRelief = Loads.relief(forest, tree, surplus, 0);
        double entry = forest.replacementChange(displaced, item);
        double swapRelief = entryRelief + Loads.relief(forest, home, -surplus, 0);
        if (Loads.fits(forest, home, -surplus) && mayWin(swapRelief) && entry < Double.POSITIVE_INFINITY) {
            double change = entry + forest.replacementChange(item, displaced);
            offer(new Reassignment.Displacement(item, tree, displaced, home), swapRelief, change);
        }
        if (forest.size(home) == 1 && !mayClose) {
            return;
        }
        double leadRelief = entryRelief + Loads.relief(forest, home, -forest.weight(item), -1);
        double lead = entry - forest.saving(item);
        onwardTrees.clear();
        forest.listNearTrees(displaced, onwardTrees);
        for (int i = 0; i < onwardTrees.size(); i++) {
            int onward = onwardTrees.get(i);
            if (onward != home && onward != tree && takes(onward, forest.weight(displaced))) {
                double relief = leadRelief + Loads.relief(forest, onward, forest.weight(displaced), 1);
                // The last step seldom pays by itself, so it is priced only if the first two lead.
                if (Loads.isBetter(relief, lead, bestRelief, bestChange)) {
                    double change = lead + forest.price(displaced, onward);
                    offer(new Reassignment.Displacement(item, tree, displaced, onward), relief, change);
                }
            }
        }
    }

    /** The relief of moving items from one tree to another, or minus infinity if a limit forbids it. */
    private double relief(int from, int to, double weight, int items) {
        boolean closes = forest.size(from) == items;
        boolean allowed = (closes && forest.size(to) == 0)
                ? Loads.fits(forest, to, weight)
                : takes(to, weight) && (mayClose || !closes);
        return from != to && allowed
                ? Loads.relief(forest, from, -weight, -items) + Loads.relief(forest, to, weight, items)
                : Double.NEGATIVE_INFINITY;
    }

    private boolean takes(int tree, double weight) {
        return (mayOpen || forest.size(tree) > 0) && Loads.fits(forest, tree, weight);
    }

    private boolean mayWin(double relief) {
        return relief >= bestRelief - Loads.TOLERANCE;
    }

    private void offer(Reassignment move, double relief, double change) {
        if (Loads.isBetter(relief, change, bestRelief, bestChange) && !refused.contains(move)) {
            best = move;
            bestRelief = relief;
            bestChange = change;
        }
    }
}
