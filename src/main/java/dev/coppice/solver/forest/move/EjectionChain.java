package dev.coppice.solver.forest.move;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Places a member by a shortest chain in which each member takes the place of the next, and the last finds room. The chain
 * may end in a tree that it has passed, which makes it a swap.
 *
 * <p>The search is breadth first and meets each member once. Of the first few chains of one length, it takes the cheapest.
 */
final class EjectionChain {
    private static final int LONGEST = 5;
    private static final int CHAINS_COMPARED = 12;

    /** A member in need of a tree, since the member of the step before has taken its place. */
    private record Step(
            int member,
            int leftTree,
            double change,
            @Nullable Step before) {}

    private record Ending(Step last, int tree, double change) {}

    private final Forest forest;
    private final int barredTree;
    private final Budget budget;
    private final boolean mayOpen;
    private final BitSet met = new BitSet();
    private final IntList members = new IntList();

    /** A lighter member can displace all that a heavier one can, so a tree is entered again only by a lighter one. */
    private final double[] lightestEntrant;

    private EjectionChain(Forest forest, int barredTree, Budget budget) {
        this.forest = forest;
        this.barredTree = barredTree;
        this.budget = budget;
        boolean keepsPlace = barredTree != Forest.UNPLACED && forest.size(barredTree) == 0;
        this.mayOpen = Loads.treesInUse(forest) + (keepsPlace ? 1 : 0) < forest.maxTreesInUse();
        this.lightestEntrant = new double[forest.treeCount()];
        Arrays.fill(lightestEntrant, Double.POSITIVE_INFINITY);
    }

    /** Places the member and keeps out of one tree, or changes nothing. */
    static boolean place(Forest forest, int member, int barredTree, Budget budget) {
        EjectionChain search = new EjectionChain(forest, barredTree, budget);
        List<Step> level = List.of(new Step(member, Forest.UNPLACED, 0, null));
        for (int length = 1; !level.isEmpty(); length++) {
            if (search.finishOneOf(level) || (length == 2 && search.finishBySwap(level))) {
                return true;
            }
            level = length < LONGEST ? search.extend(level) : List.of();
        }
        return false;
    }

    private boolean finishOneOf(List<Step> level) {
        List<Ending> endings = new ArrayList<>();
        for (Step step : level) {
            listEndings(step, endings);
            if (budget.isSpent()) {
                break;
            }
            if (endings.size() >= CHAINS_COMPARED && applyCheapest(endings)) {
                return true;
            }
        }
        return applyCheapest(endings);
    }

    // The search meets each member once, so it would miss the chains that end in the tree where they began.
    private boolean finishBySwap(List<Step> level) {
        List<Step> swaps = new ArrayList<>();
        for (int next = 0; next < level.size() && swaps.size() < CHAINS_COMPARED && !budget.isSpent(); next++) {
            Step step = level.get(next);
            for (int tree = 0; tree < forest.treeCount(); tree++) {
                // A swap helps only if it moves weight to a tree that has room.
                if (tree != barredTree
                        && tree != step.leftTree()
                        && hasRoom(tree, forest.weight(step.member()) - roomLeftBy(step))) {
                    listSwaps(step, tree, swaps);
                }
            }
        }
        swaps.sort(Comparator.comparingDouble(Step::change));
        return finishOneOf(swaps);
    }

    private void listSwaps(Step step, int tree, List<Step> swaps) {
        members.clear();
        forest.listMembers(tree, members);
        budget.spend(members.size());
        double room = roomLeftBy(step);
        for (int i = 0; i < members.size() && swaps.size() < CHAINS_COMPARED; i++) {
            int partner = members.get(i);
            double weight = forest.weight(partner);
            if (weight <= room + Loads.TOLERANCE && hasRoom(tree, forest.weight(step.member()) - weight)) {
                double change = step.change() + forest.replacementChange(partner, step.member());
                if (change < Double.POSITIVE_INFINITY) {
                    swaps.add(new Step(partner, tree, change, step));
                }
            }
        }
    }

    /** The room in the tree that a step's member has left, now that another has taken its place. */
    private double roomLeftBy(Step step) {
        return forest.maxLoad(step.leftTree()) - forest.load(step.leftTree()) - gain(step, step.leftTree());
    }

    private void listEndings(Step step, List<Ending> endings) {
        budget.spend(forest.treeCount());
        for (int tree = 0; tree < forest.treeCount(); tree++) {
            boolean usable = tree != barredTree && tree != step.leftTree() && (mayOpen || forest.size(tree) > 0);
            if (usable && hasRoom(tree, gain(step, tree) + forest.weight(step.member()))) {
                double price = forest.price(step.member(), tree);
                if (price < Double.POSITIVE_INFINITY) {
                    endings.add(new Ending(step, tree, step.change() + price));
                }
            }
        }
    }

    private List<Step> extend(List<Step> level) {
        List<Step> next = new ArrayList<>();
        for (Step step : level) {
            for (int tree = 0; tree < forest.treeCount() && !budget.isSpent(); tree++) {
                boolean usable = tree != barredTree && tree != step.leftTree() && forest.size(tree) > 0;
                if (usable && forest.weight(step.member()) < lightestEntrant[tree]) {
                    enter(step, tree, next);
                }
            }
        }
        next.sort(Comparator.comparingDouble(Step::change));
        return next;
    }

    private void enter(Step step, int tree, List<Step> next) {
        double price = forest.price(step.member(), tree);
        if (price == Double.POSITIVE_INFINITY) {
            return;
        }
        lightestEntrant[tree] = forest.weight(step.member());
        double added = gain(step, tree) + forest.weight(step.member());
        members.clear();
        forest.listMembers(tree, members);
        budget.spend(members.size());
        for (int i = 0; i < members.size(); i++) {
            int displaced = members.get(i);
            if (!met.get(displaced) && hasRoom(tree, added - forest.weight(displaced))) {
                met.set(displaced);
                next.add(new Step(displaced, tree, step.change() + price - forest.saving(displaced), step));
            }
        }
    }

    private boolean hasRoom(int tree, double weight) {
        return forest.load(tree) + weight <= forest.maxLoad(tree) + Loads.TOLERANCE;
    }

    /** The weight that a tree has gained along a chain. */
    private double gain(Step last, int tree) {
        double gain = 0;
        for (Step step = last; step.before() != null; step = step.before()) {
            if (step.leftTree() == tree) {
                gain += forest.weight(step.before().member()) - forest.weight(step.member());
            }
        }
        return gain;
    }

    private boolean applyCheapest(List<Ending> endings) {
        endings.sort(Comparator.comparingDouble(Ending::change));
        for (Ending ending : endings) {
            if (Trial.begin(forest).close(apply(ending))) {
                return true;
            }
        }
        endings.clear();
        return false;
    }

    private boolean apply(Ending ending) {
        for (Step step = ending.last(); step.before() != null; step = step.before()) {
            forest.remove(step.member());
        }
        int tree = ending.tree();
        for (Step step = ending.last(); step != null; step = step.before()) {
            if (!forest.place(step.member(), tree)) {
                return false;
            }
            tree = step.leftTree();
        }
        return true;
    }
}
