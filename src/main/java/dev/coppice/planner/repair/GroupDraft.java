package dev.coppice.planner.repair;

import static dev.coppice.solver.forest.move.Forest.UNPLACED;
import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A group's trees while they are being worked on, and where each member sits. Any edit can be undone. */
final class GroupDraft {
    /** A state to roll back to, or to compare with. Checkpoints nest. */
    record Checkpoint(List<TreeDraft.State> feeds, int journalSize, double forgone, Score score) {
        int mark(int tree) {
            return feeds.get(tree).mark();
        }
    }

    final GroupConstraints terms;
    final Workspace space;
    final MemberIndex roster;
    final TreeDraft[] feeds;
    /** Counts all the work of the repair. Each phase takes its own part of it. */
    final Budget budget;

    private final int[] treeOf;
    private final int[] vertexOf;
    /** The members that {@code never} forbids to move. */
    private final BitSet pinned = new BitSet();
    /** Triples of an item, and the tree and vertex that it had. */
    private final IntList journal = new IntList();

    private double missingDemand;
    private int missingMembers;
    private double forgone;

    /** A draft of bare trees, in which nobody is served. */
    GroupDraft(GroupConstraints terms, Workspace space, MemberIndex roster, TreeDraft[] feeds, Budget budget) {
        this.terms = terms;
        this.space = space;
        this.roster = roster;
        this.feeds = feeds;
        this.budget = budget;
        treeOf = new int[roster.size()];
        vertexOf = new int[roster.size()];
        Arrays.fill(treeOf, UNPLACED);
        Arrays.fill(vertexOf, NONE);
        for (int item = 0; item < treeOf.length; item++) {
            countMissing(item, 1);
        }
    }

    /** Whether this is a classic Steiner tree problem, in which only the links are left to choose. */
    boolean isClassic() {
        return feeds.length == 1
                && feeds[0].source.maxLoad() == null
                && !terms.boundsDelay()
                && !roster.anyOptional()
                && !roster.anyMultiHomed();
    }

    int treeOf(int item) {
        return treeOf[item];
    }

    int vertexOf(int item) {
        return vertexOf[item];
    }

    boolean isPlaced(int item) {
        return treeOf[item] != UNPLACED;
    }

    boolean isPinned(int item) {
        return pinned.get(item);
    }

    void setPinned(int item, boolean stays) {
        pinned.set(item, stays);
    }

    boolean lacksRequired() {
        return missingMembers > 0;
    }

    /** Whether an optional member is yet to be considered for the first time. */
    boolean hasNewcomer() {
        return roster.anyOptional()
                && items(item -> !isPlaced(item) && roster.member(item).unserved() == null).length > 0;
    }

    int treesInUse() {
        int inUse = 0;
        for (TreeDraft feed : feeds) {
            inUse += feed.size > 0 ? 1 : 0;
        }
        return inUse;
    }

    /** Whether the limits on load and on the number of trees let a tree take an item. */
    boolean mayTake(int tree, int item) {
        return feeds[tree].hasRoom(roster.demand(item)) && (feeds[tree].size > 0 || treesInUse() < terms.maxTrees());
    }

    int[] items(IntPredicate which) {
        IntList items = new IntList();
        for (int item = 0; item < treeOf.length; item++) {
            if (which.test(item)) {
                items.add(item);
            }
        }
        return items.toArray();
    }

    /** Appends the items that a tree serves at and below a vertex, parents first. */
    void listItemsBelow(int tree, int top, IntList items) {
        IntList vertices = new IntList();
        feeds[tree].tree.collectSubtree(top, vertices);
        budget.spend(vertices.size());
        for (int i = 0; i < vertices.size(); i++) {
            listItemsAt(tree, vertices.get(i), items);
        }
    }

    /** Appends the items that a tree serves at a vertex. */
    void listItemsAt(int tree, int vertex, IntList items) {
        int kept = items.size();
        if (feeds[tree].tree.isTerminal(vertex)) {
            roster.listItemsAt(vertex, items);
        }
        for (int i = kept; i < items.size(); i++) {
            if (treeOf[items.get(i)] == tree && vertexOf[items.get(i)] == vertex) {
                items.set(kept++, items.get(i));
            }
        }
        items.truncate(kept);
    }

    /** Serves an unplaced item at a vertex that the tree holds. */
    void seat(int item, int tree, int vertex) {
        feeds[tree].tree.require(vertex);
        assign(item, tree, vertex);
    }

    /** Connects many unplaced items in one search, with no regard to limits. Returns how many it reached. */
    int growTo(int index, int[] items, IntUnaryOperator places, ArcWeights weights) {
        Tree tree = feeds[index].tree;
        int[] vertices = Arrays.stream(items).map(places).toArray();
        space.growth.grow(tree, vertices, weights);
        int before = feeds[index].size;
        for (int i = 0; i < items.length; i++) {
            if (tree.contains(vertices[i])) {
                assign(items[i], index, vertices[i]);
            }
        }
        return feeds[index].size - before;
    }

    /** Takes an item out, with the links that served it alone. */
    void remove(int item) {
        Tree tree = feeds[treeOf[item]].tree;
        tree.release(vertexOf[item]);
        tree.prune(vertexOf[item]);
        assign(item, UNPLACED, NONE);
    }

    /** Unplaces the items whose vertices have been removed from their tree. */
    void dropCutOff(int tree) {
        for (int item = 0; item < treeOf.length; item++) {
            if (treeOf[item] == tree && !feeds[tree].tree.contains(vertexOf[item])) {
                assign(item, UNPLACED, NONE);
            }
        }
    }

    Score score() {
        double shortfall = 0;
        double cost = forgone;
        for (TreeDraft feed : feeds) {
            shortfall += feed.shortfall();
            cost += feed.cost();
        }
        return new Score(missingDemand, missingMembers, shortfall, cost);
    }

    Checkpoint checkpoint() {
        List<TreeDraft.State> states = new ArrayList<>(feeds.length);
        for (TreeDraft feed : feeds) {
            states.add(feed.state());
        }
        return new Checkpoint(states, journal.size(), forgone, score());
    }

    void rollBack(Checkpoint checkpoint) {
        for (int tree = 0; tree < feeds.length; tree++) {
            feeds[tree].restore(checkpoint.feeds().get(tree));
        }
        while (journal.size() > checkpoint.journalSize()) {
            int vertex = journal.pop();
            int tree = journal.pop();
            int item = journal.pop();
            treeOf[item] = tree;
            vertexOf[item] = vertex;
        }
        missingDemand = checkpoint.score().missingDemand();
        missingMembers = checkpoint.score().missingMembers();
        forgone = checkpoint.forgone();
    }

    /** Ends a trial: keeps the edits if they were made in full and improve the score, and otherwise undoes them. */
    boolean keepIfBetter(Checkpoint checkpoint, boolean complete) {
        boolean better = complete && score().beats(checkpoint.score());
        if (!better) {
            rollBack(checkpoint);
        }
        return better;
    }

    boolean changedSince(Checkpoint checkpoint) {
        boolean changed = journal.size() > checkpoint.journalSize();
        for (int tree = 0; tree < feeds.length; tree++) {
            changed |= feeds[tree].tree.mark() > checkpoint.mark(tree);
        }
        return changed;
    }

    /** Appends the items that have been placed or removed since a checkpoint, perhaps with repeats. */
    void listMovedSince(Checkpoint checkpoint, IntList items) {
        for (int i = checkpoint.journalSize(); i < journal.size(); i += 3) {
            items.add(journal.get(i));
        }
    }

    /** Charges the searches that have run, so that the phases' budgets are up to date. */
    void chargeSearches() {
        space.charge(budget);
    }

    private void assign(int item, int tree, int vertex) {
        journal.add(item);
        journal.add(treeOf[item]);
        journal.add(vertexOf[item]);
        int sign = tree == UNPLACED ? -1 : 1;
        TreeDraft feed = feeds[tree == UNPLACED ? treeOf[item] : tree];
        feed.size += sign;
        feed.load = feed.size == 0 ? 0 : feed.load + sign * roster.demand(item);
        countMissing(item, -sign);
        treeOf[item] = tree;
        vertexOf[item] = vertex;
    }

    private void countMissing(int item, int sign) {
        if (roster.isOptional(item)) {
            forgone += sign * roster.prize(item);
        } else {
            missingMembers += sign;
            missingDemand = missingMembers == 0 ? 0 : missingDemand + sign * roster.demand(item);
        }
    }
}
