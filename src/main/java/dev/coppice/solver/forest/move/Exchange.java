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
 * Steepest descent that moves members between trees: one at a time, in pairs, or by whole branches. It is the Exchange
 * procedure of Cordone and Maffioli, "Coloured Ant System and Local Search to Design Local Telecommunication Networks",
 * with pairs drawn from members that lie near each other.
 *
 * <p>Each member's best move waits in a queue, and is priced again only if one of its trees has changed by the time its
 * turn comes. A move that is kept wakes the members around it, so the work grows with the moves made and not with the
 * forest. Pricing a member with k near members and t near trees takes O(kt) prices. No move overloads a tree.
 */
public final class Exchange {
    /** The neighbourhoods, each of which includes those before it. */
    public enum Neighbourhood {
        ONE_MEMBER,
        TWO_MEMBERS,
        BRANCHES
    }

    /** Estimates that have misled this often for one member are not worth more trials. */
    private static final int TRIALS_PER_MEMBER = 3;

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

    public Exchange(Forest forest, Neighbourhood neighbourhood) {
        this.forest = forest;
        this.finder = new MoveFinder(forest, neighbourhood);
        this.changedAt = new int[forest.treeCount()];
    }

    /** Descends until no member has a move that pays. Returns whether the forest changed. */
    public boolean descend(Budget budget) {
        IntList all = new IntList();
        for (int member = 0; member < forest.memberBound(); member++) {
            all.add(member);
        }
        boolean changed = false;
        while (descendFrom(all, budget)) {
            changed = true;
        }
        return changed;
    }

    /** Starts from a few members, and spreads only as moves succeed. Returns whether the forest changed. */
    public boolean descendFrom(IntList members, Budget budget) {
        int keptBefore = movesKept;
        queue.clear();
        queued.clear();
        refused.clear();
        // Half is held back, or a tight budget would go on pricing moves that are never made.
        wake(members, budget.share(0.5));
        while (!queue.isEmpty() && !budget.isSpent()) {
            Cached cached = queue.remove();
            Reassignment move = cached.offer().move();
            queued.clear(move.member());
            if (isStale(move, cached.pricedAt())) {
                enqueue(move.member(), cached.refusals(), budget);
            } else if (attempt(move)) {
                wakeAroundMoved(budget);
            } else if (refused.add(move) && cached.refusals() + 1 < TRIALS_PER_MEMBER) {
                enqueue(move.member(), cached.refusals() + 1, budget);
            }
        }
        return movesKept > keptBefore;
    }

    private boolean attempt(Reassignment move) {
        int home = forest.treeOf(move.member());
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
        return changedAt[forest.treeOf(move.member())] > pricedAt
                || changedAt[move.tree()] > pricedAt
                || (move instanceof Reassignment.Displacement pair && changedAt[pair.onwardTree()] > pricedAt);
    }

    private void wakeAroundMoved(Budget budget) {
        BitSet woken = new BitSet();
        for (int i = 0; i < moved.size() && !budget.isSpent(); i++) {
            near.clear();
            forest.listNearMembers(moved.get(i), near);
            woken.set(moved.get(i));
            for (int j = 0; j < near.size(); j++) {
                woken.set(near.get(j));
            }
        }
        near.clear();
        woken.stream().forEach(near::add);
        wake(near, budget.share(0.5));
    }

    private void wake(IntList members, Budget budget) {
        for (int i = 0; i < members.size() && !budget.isSpent(); i++) {
            enqueue(members.get(i), 0, budget);
        }
    }

    private void enqueue(int member, int refusals, Budget budget) {
        if (queued.get(member) || forest.treeOf(member) == Forest.UNPLACED) {
            return;
        }
        budget.spend(forest.treeCount());
        Offer offer = finder.bestOffer(member, refused);
        if (offer != null) {
            queued.set(member);
            queue.add(new Cached(offer, movesKept, refusals));
        }
    }
}
