package dev.coppice.solver.forest.move;

import dev.coppice.solver.graph.IntList;

/**
 * Weighted items, shared out among a fixed list of trees with load limits. The moves choose what to try; an
 * implementation prices, applies and undoes it.
 *
 * <p>Prices are estimates that only rank the moves, and are infinite where a tree cannot reach an item. Each move is
 * then applied on trial and judged by the true {@link #cost()}. The moves watch the load limits and the number of
 * trees, so an implementation need not. It charges the work of its own searches to the caller's budget.
 *
 * <p>Each {@code list} method appends to a list that is empty.
 */
public interface Forest {
    /** The tree of an item that is in none. */
    int UNPLACED = -1;

    /** Items are numbered below this bound. */
    int itemBound();

    /** Counts idle trees too, which are those with no item. */
    int treeCount();

    int minTreesInUse();

    int maxTreesInUse();

    int treeOf(int item);

    double weight(int item);

    /** The number of items in a tree. */
    int size(int tree);

    double load(int tree);

    /** What a tree should carry unless it is idle. */
    double minLoad(int tree);

    double maxLoad(int tree);

    /** The true cost of all trees. */
    double cost();

    /** A tree's items, from the leaves up to the root. */
    void listItems(int tree, IntList items);

    /** A placed item, then the items that hang below it, parents first. */
    void listBranch(int item, IntList items);

    /** A few items of any tree that lie near this one: its partners for swaps, and those woken when it moves. */
    void listNearItems(int item, IntList items);

    /** The trees that might take this item cheaply. They may include its own, and idle ones. */
    void listNearTrees(int item, IntList trees);

    /** What taking a placed item out of its tree would save. */
    double saving(int item);

    /** What adding an item to a tree other than its own would cost. */
    double price(int item, int tree);

    /** The change in the cost of a tree when one of its items leaves and an item from elsewhere enters. */
    default double replacementChange(int leaving, int entering) {
        return price(entering, treeOf(leaving)) - saving(leaving);
    }

    /** The change in cost when an item and all below it go to another tree, which may be idle. */
    double branchChange(int item, int tree);

    /** Takes a placed item out. The items below it stay in the tree. */
    void remove(int item);

    /** Adds an unplaced item to a tree. After a failure the caller rolls its trial back. */
    boolean place(int item, int tree);

    /** Moves the items of {@link #listBranch} to another tree. After a failure the caller rolls its trial back. */
    default boolean moveBranch(IntList branch, int tree) {
        for (int i = branch.size() - 1; i >= 0; i--) {
            remove(branch.get(i));
        }
        for (int i = 0; i < branch.size(); i++) {
            if (!place(branch.get(i), tree)) {
                return false;
            }
        }
        return true;
    }

    /** Opens a trial. Trials nest, and every change is made inside one. */
    void begin();

    /** Closes the innermost trial and keeps its changes, which an outer trial can still undo. */
    void commit();

    /** Closes the innermost trial and undoes its changes. */
    void rollBack();
}
