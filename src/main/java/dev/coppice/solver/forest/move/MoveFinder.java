package dev.coppice.solver.forest.move;

import dev.coppice.solver.forest.move.Exchange.Neighbourhood;
import dev.coppice.solver.graph.IntList;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the most promising move of one member. Loads are checked first, since prices may each cost a search. */
final class MoveFinder {
    /** A move with its estimated effect. */
    record Offer(Reassignment move, double relief, double change) {}

    private final Forest forest;
    private final Neighbourhood neighbourhood;
    private final IntList nearTrees = new IntList();
    private final IntList nearMembers = new IntList();
    private final IntList onwardTrees = new IntList();
    private final IntList branch = new IntList();
    private Set<Reassignment> refused = Set.of();
    private @Nullable Reassignment best;
    private double bestRelief;
    private double bestChange;
    private boolean mayOpen;
    private boolean mayClose;

    MoveFinder(Forest forest, Neighbourhood neighbourhood) {
        this.forest = forest;
        this.neighbourhood = neighbourhood;
    }

    /** The best move that promises a gain and has not been refused, if there is one. */
    @Nullable
    Offer bestOffer(int member, Set<Reassignment> refusedMoves) {
        refused = refusedMoves;
        best = null;
        bestRelief = 0;
        bestChange = 0;
        int inUse = Loads.treesInUse(forest);
        mayOpen = inUse < forest.maxTreesInUse();
        mayClose = inUse > forest.minTreesInUse();
        nearTrees.clear();
        forest.listNearTrees(member, nearTrees);
        findTransfers(member);
        if (neighbourhood != Neighbourhood.ONE_MEMBER) {
            findBranchTransfers(member);
            findDisplacements(member);
        }
        return best == null ? null : new Offer(best, bestRelief, bestChange);
    }

    private void findTransfers(int member) {
        for (int i = 0; i < nearTrees.size(); i++) {
            int tree = nearTrees.get(i);
            double relief = relief(forest.treeOf(member), tree, forest.weight(member), 1);
            if (mayWin(relief)) {
                offer(
                        new Reassignment.Transfer(member, tree),
                        relief,
                        forest.price(member, tree) - forest.saving(member));
            }
        }
    }

    private void findBranchTransfers(int member) {
        branch.clear();
        forest.listBranch(member, branch);
        if (branch.size() < 2 || (neighbourhood == Neighbourhood.TWO_MEMBERS && branch.size() > 2)) {
            return;
        }
        double weight = 0;
        for (int i = 0; i < branch.size(); i++) {
            weight += forest.weight(branch.get(i));
        }
        for (int i = 0; i < nearTrees.size(); i++) {
            int tree = nearTrees.get(i);
            double relief = relief(forest.treeOf(member), tree, weight, branch.size());
            if (mayWin(relief)) {
                offer(new Reassignment.BranchTransfer(member, tree), relief, forest.branchChange(member, tree));
            }
        }
    }

    private void findDisplacements(int member) {
        nearMembers.clear();
        forest.listNearMembers(member, nearMembers);
        for (int i = 0; i < nearMembers.size(); i++) {
            int other = nearMembers.get(i);
            if (forest.treeOf(other) != Forest.UNPLACED && forest.treeOf(other) != forest.treeOf(member)) {
                findDisplacements(member, other);
            }
        }
    }

    private void findDisplacements(int member, int displaced) {
        int home = forest.treeOf(member);
        int tree = forest.treeOf(displaced);
        double surplus = forest.weight(member) - forest.weight(displaced);
        if (!Loads.fits(forest, tree, surplus)) {
            return;
        }
        double entryRelief = Loads.relief(forest, tree, surplus, 0);
        double entry = forest.replacementChange(displaced, member);
        double swapRelief = entryRelief + Loads.relief(forest, home, -surplus, 0);
        if (Loads.fits(forest, home, -surplus) && mayWin(swapRelief) && entry < Double.POSITIVE_INFINITY) {
            double change = entry + forest.replacementChange(member, displaced);
            offer(new Reassignment.Displacement(member, tree, displaced, home), swapRelief, change);
        }
        if (forest.size(home) == 1 && !mayClose) {
            return;
        }
        double leadRelief = entryRelief + Loads.relief(forest, home, -forest.weight(member), -1);
        double lead = entry - forest.saving(member);
        onwardTrees.clear();
        forest.listNearTrees(displaced, onwardTrees);
        for (int i = 0; i < onwardTrees.size(); i++) {
            int onward = onwardTrees.get(i);
            if (onward != home && onward != tree && takes(onward, forest.weight(displaced))) {
                double relief = leadRelief + Loads.relief(forest, onward, forest.weight(displaced), 1);
                // The last step seldom pays by itself, so it is priced only if the first two lead.
                if (Loads.isBetter(relief, lead, bestRelief, bestChange)) {
                    double change = lead + forest.price(displaced, onward);
                    offer(new Reassignment.Displacement(member, tree, displaced, onward), relief, change);
                }
            }
        }
    }

    /** The relief of moving members from one tree to another, or minus infinity if a limit forbids it. */
    private double relief(int from, int to, double weight, int members) {
        boolean closes = forest.size(from) == members;
        boolean allowed = (closes && forest.size(to) == 0)
                ? Loads.fits(forest, to, weight)
                : takes(to, weight) && (mayClose || !closes);
        return from != to && allowed
                ? Loads.relief(forest, from, -weight, -members) + Loads.relief(forest, to, weight, members)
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
