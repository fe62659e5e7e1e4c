package dev.coppice.solver.forest.move;

import dev.coppice.solver.forest.move.MoveFinder.Offer;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Steepest descent that moves items between trees: one at a time, in pairs, or by whole branches. It is the Exchange
 * procedure of Cordone and Maffioli, "Coloured Ant System and Local Search to Design Local Telecommunication Networks",
 * with pairs drawn from items that lie near each other.
 *
 * <p>Each item's best move waits in a queue, and is priced again only if one of its trees has changed by the time its
 * turn comes. A move that is kept wakes the items around it, so the work grows with the moves made and not with the
 * forest. Pricing an item with k near items and t near trees takes O(kt) prices. No move overloads a tree.
 */
public final class Exchange {
    /** The neighbourhoods, each of which includes those before it. */
    public enum Reach {
        ONE_ITEM,
        TWO_ITEMS,
        BRANCHES
    }

    /** Estimates that have misled this often for one item are not worth more trials. */
    private static final int TRIALS_PER_ITEM = 3;

    private record Cached(Offer offer, int pricedAt, int refusals) {}

    private static final Comparator<Cached> BEST_FIRST = Comparator.<Cached>comparingDouble(
                    cached -> -cached.offer().relief())
            .thenComparingDouble(cached -> cached.offer().change());

    private final Forest forest;
    private final MoveFinder finder;
    private final PriorityQueue<Cached> queue = new PriorityQueue<>(BEST_FIRST);
    private final BitSet queued = new BitSet();
    private final Set<Reassignment> refused = new HashSet<>();
    private final IntList moved = new IntList();
    private final IntList near = new IntList();
    private final int[] changedAt;
    private int movesKept;

    public Exchange(Forest forest, Reach reach) {
        this.forest = forest;
        this.finder = new MoveFinder(forest, reach);
        this.changedAt = new int[forest.treeCount()];
    }

    /** Descends until no item has a move that pays. Returns whether the forest changed. */
    public boolean descend(Budget budget) {
        IntList all = new IntList();
        for (int item = 0; item < forest.itemBound(); item++) {
            all.add(item);
        }
        boolean changed = false;
        while (descendFrom(all, budget)) {
            changed = true;
        }
        return changed;
    }

    /** Starts from a few items, and spreads only as moves succeed. Returns whether the forest changed. */
    public boolean descendFrom(IntList items, Budget budget) {
        int keptBefore = movesKept;
        queue.clear();
        queued.clear();
        refused.clear();
        // Half is held back, or a tight budget would go on pricing moves that are never made.
        wake(items, budget.share(0.5));
        while (!queue.isEmpty() && !budget.isSpent()) {
            Cached cached = queue.remove();
            Reassignment move = cached.offer().move();
            queued.clear(move.item());
            if (isStale(move, cached.pricedAt())) {
                enqueue(move.item(), cached.refusals(), budget);
            } else if (attempt(move)) {
                wakeAroundMoved(budget);
            } else if (refused.add(move) && cached.refusals() + 1 < TRIALS_PER_ITEM) {
                enqueue(move.item(), cached.refusals() + 1, budget);
            }
        }
        return movesKept > keptBefore;
    }

    private boolean attempt(Reassignment move) {
        int home = forest.treeOf(move.item());
        moved.clear();
        Trial trial = Trial.begin(forest);
        if (!trial.judge(move.apply(forest, moved))) {
            return false;
        }
        changedAt[home] = ++movesKept;
        for (int i = 0; i < moved.size(); i++) {
            changedAt[forest.treeOf(moved.get(i))] = movesKept;
        }
        return true;
    }

    private boolean isStale(Reassignment move, int pricedAt) {
        return changedAt[forest.treeOf(move.item())] > pricedAt
                || changedAt[move.tree()] > pricedAt
                || (move instanceof Reassignment.Displacement pair && changedAt[pair.onwardTree()] > pricedAt);
    }

    private void wakeAroundMoved(Budget budget) {
        BitSet woken = new BitSet();
        for (int i = 0; i < moved.size() && !budget.isSpent(); i++) {
            near.clear();
            forest.listNearItems(moved.get(i), near);
            woken.set(moved.get(i));
            for (int j = 0; j < near.size(); j++) {
                woken.set(near.get(j));
            }
        }
        near.clear();
        woken.stream().forEach(near::add);
        wake(near, budget.share(0.5));
    }

    private void wake(IntList items, Budget budget) {
        for (int i = 0; i < items.size() && !budget.isSpent(); i++) {
            enqueue(items.get(i), 0, budget);
        }
    }

    private void enqueue(int item, int refusals, Budget budget) {
        if (queued.get(item) || forest.treeOf(item) == Forest.UNPLACED) {
            return;
        }
        budget.spend(forest.treeCount());
        Offer offer = finder.bestOffer(item, refused);
        if (offer != null) {
            queued.set(item);
            queue.add(new Cached(offer, movesKept, refusals));
        }
    }
}
