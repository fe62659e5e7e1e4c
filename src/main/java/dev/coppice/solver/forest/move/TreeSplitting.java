package dev.coppice.solver.forest.move;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Opens an idle tree by giving it the branch whose loss saves most. In a spanning forest that cuts the dearest edge, as
 * in Cordone and Maffioli's Swinging Forest; cuts that keep the load limits come first. It prices each pair of a member
 * and an idle tree once.
 */
public final class TreeSplitting {
    private static final int MOST_TRIALS = 4;

    private record Cut(Reassignment move, double relief, double change) {}

    private TreeSplitting() {}

    /** Opens one more tree, if the cap allows it and it pays, with the exchanges that follow. */
    public static boolean improve(Forest forest, Budget budget) {
        if (Loads.treesInUse(forest) >= forest.maxTreesInUse()) {
            return false;
        }
        Trial trial = Trial.begin(forest);
        IntList moved = new IntList();
        boolean split = split(forest, moved, budget.share(0.5));
        if (split) {
            new Exchange(forest, Exchange.Neighbourhood.BRANCHES).descendFrom(moved, budget);
        }
        return trial.judge(split);
    }

    /** Opens one more tree whatever it costs, even past the cap, and lists the members that went to it. */
    public static boolean split(Forest forest, IntList moved, Budget budget) {
        List<Cut> cuts = priceCuts(forest, budget);
        cuts.sort(Comparator.<Cut>comparingDouble(cut -> -cut.relief()).thenComparingDouble(Cut::change));
        for (Cut cut : cuts.subList(0, Math.min(MOST_TRIALS, cuts.size()))) {
            moved.clear();
            if (Trial.begin(forest).close(cut.move().apply(forest, moved))) {
                return true;
            }
        }
        return false;
    }

    private static List<Cut> priceCuts(Forest forest, Budget budget) {
        IntList idle = new IntList();
        for (int tree = 0; tree < forest.treeCount(); tree++) {
            if (forest.size(tree) == 0) {
                idle.add(tree);
            }
        }
        List<Cut> cuts = new ArrayList<>();
        IntList branch = new IntList();
        for (int member = 0; member < forest.memberBound() && !idle.isEmpty() && !budget.isSpent(); member++) {
            int home = forest.treeOf(member);
            if (home == Forest.UNPLACED) {
                continue;
            }
            branch.clear();
            forest.listBranch(member, branch);
            budget.spend(branch.size());
            double weight = 0;
            for (int i = 0; i < branch.size(); i++) {
                weight += forest.weight(branch.get(i));
            }
            for (int i = 0; i < idle.size() && branch.size() < forest.size(home); i++) {
                int tree = idle.get(i);
                double change =
                        Loads.fits(forest, tree, weight) ? forest.branchChange(member, tree) : Double.POSITIVE_INFINITY;
                if (change < Double.POSITIVE_INFINITY) {
                    double relief = Loads.relief(forest, home, -weight, -branch.size())
                            + Loads.relief(forest, tree, weight, branch.size());
                    cuts.add(new Cut(new Reassignment.BranchTransfer(member, tree), relief, change));
                }
            }
        }
        return cuts;
    }
}
