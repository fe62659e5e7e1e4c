package dev.coppice.solver.forest.move;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import java.util.stream.IntStream;

/**
 * Finds a tree for an unplaced member, and moves others if it must. It tries, in order: the cheapest tree with room; a
 * chain of transfers and swaps; moving several lighter members out of one tree; and an idle tree in place of one in use.
 *
 * <p>This is bin packing, so it can miss a way that exists. It never overloads a tree, leaves a member out or passes the
 * cap on trees. A tree with room is found even when the budget is spent.
 */
public final class MakeRoom {
    private MakeRoom() {}

    /** Places the member whatever it costs, or changes nothing. */
    public static boolean admit(Forest forest, int member, Budget budget) {
        if (spareLoad(forest) < forest.weight(member) - Loads.TOLERANCE) {
            return false;
        }
        if (EjectionChain.place(forest, member, Forest.UNPLACED, budget.share(0.5))) {
            return true;
        }
        boolean capped = Loads.treesInUse(forest) >= forest.maxTreesInUse();
        for (int tree = 0; tree < forest.treeCount() && !budget.isSpent(); tree++) {
            boolean idle = forest.size(tree) == 0;
            if ((idle && !capped)
                    || forest.weight(member) > forest.maxLoad(tree) + Loads.TOLERANCE
                    || forest.price(member, tree) == Double.POSITIVE_INFINITY) {
                continue;
            }
            Trial trial = Trial.begin(forest);
            if (trial.close(
                    idle ? replaceTree(forest, member, tree, budget) : clearSpace(forest, member, tree, budget))) {
                return true;
            }
        }
        return false;
    }

    /** The most that any allowed choice of trees could carry, less what is carried now. */
    private static double spareLoad(Forest forest) {
        double capacity = IntStream.range(0, forest.treeCount())
                .mapToDouble(forest::maxLoad)
                .sorted()
                .skip(Math.max(0, forest.treeCount() - forest.maxTreesInUse()))
                .sum();
        return capacity
                - IntStream.range(0, forest.treeCount())
                        .mapToDouble(forest::load)
                        .sum();
    }

    private static boolean clearSpace(Forest forest, int member, int tree, Budget budget) {
        IntList residents = new IntList();
        forest.listMembers(tree, residents);
        double lightestStuck = Double.POSITIVE_INFINITY;
        for (int i = 0; i < residents.size() && !Loads.fits(forest, tree, forest.weight(member)); i++) {
            int resident = residents.get(i);
            double weight = forest.weight(resident);
            if (budget.isSpent()) {
                return false;
            }
            // Where one member found no room, a heavier one would not either.
            if (weight > 0 && weight <= lightestStuck) {
                Trial trial = Trial.begin(forest);
                forest.remove(resident);
                if (!trial.close(EjectionChain.place(forest, resident, tree, budget))) {
                    lightestStuck = weight;
                }
            }
        }
        return Loads.fits(forest, tree, forest.weight(member)) && forest.place(member, tree);
    }

    private static boolean replaceTree(Forest forest, int member, int idleTree, Budget budget) {
        int[] inUse = TreeRemoval.smallestFirst(forest);
        if (forest.place(member, idleTree)) {
            for (int tree : inUse) {
                if (Trial.begin(forest).close(TreeRemoval.drain(forest, tree, budget))) {
                    return true;
                }
            }
        }
        return false;
    }
}
