package dev.coppice.solver.forest.move;

import dev.coppice.solver.graph.IntList;

/**
 * Weighted members, shared out among a fixed list of trees with load limits. In a spanning forest each vertex is one.
 * The moves choose what to try; an implementation prices, applies and undoes it.
 *
 * <p>Prices are estimates that only rank the moves, and are infinite where a tree cannot reach a member. Each move is
 * then applied on trial and judged by the true {@link #cost()}. The moves watch the load limits and the number of
 * trees, so an implementation need not. It charges the work of its own searches to the caller's budget.
 *
 * <p>Each {@code list} method appends to a list that is empty.
 */
public interface Forest {
    /** The tree of a member that is in none. */
    int UNPLACED = -1;

    /** Members are numbered below this bound. */
    int memberBound();

    /** Counts idle trees too, which are those with no member. */
    int treeCount();

    int minTreesInUse();

    int maxTreesInUse();

    int treeOf(int member);

    double weight(int member);

    /** The number of members in a tree. */
    int size(int tree);

    double load(int tree);

    /** What a tree should carry unless it is idle. */
    double minLoad(int tree);

    double maxLoad(int tree);

    /** The true cost of all trees. */
    double cost();

    /** A tree's members, from the leaves up to the root. */
    void listMembers(int tree, IntList members);

    /** A placed member, then the members that hang below it, parents first. */
    void listBranch(int member, IntList members);

    /** A few members of any tree that lie near this one: its partners for swaps, and those woken when it moves. */
    void listNearMembers(int member, IntList members);

    /** The trees that might take this member cheaply. They may include its own, and idle ones. */
    void listNearTrees(int member, IntList trees);

    /** What taking a placed member out of its tree would save. */
    double saving(int member);

    /** What adding a member to a tree other than its own would cost. */
    double price(int member, int tree);

    /** The change in the cost of a tree when one of its members leaves and a member from elsewhere enters. */
    default double replacementChange(int leaving, int entering) {
        return price(entering, treeOf(leaving)) - saving(leaving);
    }

    /** The change in cost when a member and all below it go to another tree, which may be idle. */
    double branchChange(int member, int tree);

    /** Takes a placed member out. The members below it stay in the tree. */
    void remove(int member);

    /** Adds an unplaced member to a tree. After a failure the caller rolls its trial back. */
    boolean place(int member, int tree);

    /** Moves the members of {@link #listBranch} to another tree. After a failure the caller rolls its trial back. */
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
