package dev.coppice.solver.forest.move;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Closes a tree by sending its members, from the leaves up, each to the cheapest other tree with room, as in Cordone and
 * Maffioli's Swinging Forest. Small trees are tried first. One tree takes a price for each pair of its members and the
 * other trees.
 */
public final class TreeRemoval {
    private TreeRemoval() {}

    /** Closes each tree whose closing pays. Returns whether the forest changed. */
    public static boolean improve(Forest forest, Budget budget) {
        boolean changed = false;
        for (int tree : smallestFirst(forest)) {
            changed |= improve(forest, tree, budget);
        }
        return changed;
    }

    /** Moves out of one tree all that fits elsewhere, if that pays. */
    public static boolean improve(Forest forest, int tree, Budget budget) {
        Trial trial = Trial.begin(forest);
        drain(forest, tree, budget);
        return trial.judge(true);
    }

    /** Closes trees whatever it costs until {@code target} are left, and keeps each failed attempt that saves cost. */
    static boolean reduceTo(Forest forest, int target, Budget budget) {
        boolean changed = false;
        BitSet tried = new BitSet();
        while (Loads.treesInUse(forest) > target) {
            // A tree that has just taken in another is no longer small, so the order is renewed.
            int tree = Arrays.stream(smallestFirst(forest))
                    .filter(next -> !tried.get(next))
                    .findFirst()
                    .orElse(Forest.UNPLACED);
            if (tree == Forest.UNPLACED || budget.isSpent()) {
                break;
            }
            tried.set(tree);
            Trial trial = Trial.begin(forest);
            changed |= trial.close(drain(forest, tree, budget) || trial.improves());
        }
        return changed;
    }

    /** Returns whether the tree is now idle. The caller holds a trial open. */
    static boolean drain(Forest forest, int tree, Budget budget) {
        IntList members = new IntList();
        forest.listMembers(tree, members);
        for (int i = 0; i < members.size() && !budget.isSpent(); i++) {
            budget.spend(forest.treeCount());
            int member = members.get(i);
            int target = cheapestOtherTree(forest, member);
            if (target != Forest.UNPLACED) {
                forest.begin();
                forest.remove(member);
                if (forest.place(member, target)) {
                    forest.commit();
                } else {
                    forest.rollBack();
                }
            }
        }
        return forest.size(tree) == 0;
    }

    static int[] smallestFirst(Forest forest) {
        return IntStream.range(0, forest.treeCount())
                .filter(tree -> forest.size(tree) > 0)
                .boxed()
                .sorted(Comparator.comparingInt(forest::size).thenComparingDouble(forest::load))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static int cheapestOtherTree(Forest forest, int member) {
        int cheapest = Forest.UNPLACED;
        double lowest = Double.POSITIVE_INFINITY;
        for (int tree = 0; tree < forest.treeCount(); tree++) {
            if (tree != forest.treeOf(member)
                    && forest.size(tree) > 0
                    && Loads.fits(forest, tree, forest.weight(member))) {
                double price = forest.price(member, tree);
                if (price < lowest) {
                    lowest = price;
                    cheapest = tree;
                }
            }
        }
        return cheapest;
    }
}
