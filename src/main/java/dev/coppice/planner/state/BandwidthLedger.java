package dev.coppice.planner.state;

import dev.coppice.solver.graph.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which trees use each arc, and how much bandwidth they reserve there at each priority. */
public final class BandwidthLedger {
    /** Sums of fractions may pass a limit on bandwidth or delay by this much, as 0.1 + 0.2 passes 0.3. */
    public static final double SLACK = 1e-7;

    private static final class Share {
        double mbps;
        int trees;
    }

    private static final class Account {
        final Set<GroupTree> users = new LinkedHashSet<>();
        final TreeMap<Integer, Share> byPriority = new TreeMap<>();
        double mbps;
        double unreportedMbps;
    }

    /** Takes the net change of one arc's reservation. */
    interface Movements {
        void moved(int arc, double mbps);
    }

    private @Nullable Account[] accounts = new Account[0];
    private final IntList moved = new IntList();
    private final BitSet kept = new BitSet();
    private boolean reranked;

    public Collection<GroupTree> users(int arc) {
        Account account = find(arc);
        return account == null ? List.of() : Collections.unmodifiableSet(account.users);
    }

    public double reservedMbps(int arc) {
        Account account = find(arc);
        return account == null ? 0 : account.mbps;
    }

    /** What a group of this priority cannot pre-empt. */
    public double reservedMbps(int arc, int fromPriority) {
        Account account = find(arc);
        double mbps = 0;
        if (account != null) {
            for (Share share : account.byPriority.tailMap(fromPriority).values()) {
                mbps += share.mbps;
            }
        }
        return mbps;
    }

    /** Gives a group these trees in this order, and no others. */
    public void reroute(Group group, Map<GroupTree, GroupTree.Shape> shapes) {
        for (GroupTree tree : group.trees()) {
            reranked |= tree.bookedMbps > 0 && tree.bookedPriority != group.priority();
            if (!shapes.containsKey(tree)) {
                release(tree);
            }
        }
        shapes.forEach(this::book);
        group.setTrees(List.copyOf(shapes.keySet()));
    }

    /** Books a group's trees again as they are. */
    public void rebook(Group group) {
        group.trees().forEach(tree -> book(tree, tree.shape()));
    }

    /** Gives a tree a new shape, and books it on its group's present terms. */
    void book(GroupTree tree, GroupTree.Shape shape) {
        Group group = tree.group();
        if (tree.bookedMbps == 0 && group.bandwidthMbps() == 0) {
            bookDifference(tree, shape.arcs());
        } else {
            release(tree);

            tree.bookedMbps = group.bandwidthMbps();
            tree.bookedPriority = group.priority();
            for (int arc : shape.arcs()) {
                book(tree, arc);
            }
        }
        tree.setShape(shape);
    }

    /** Frees all that a tree holds. It keeps its shape. */
    private void release(GroupTree tree) {
        for (int arc : tree.arcs()) {
            release(tree, arc);
        }
    }

    /** Lets a group plan as if it held no bandwidth, until its trees are booked again. */
    public void releaseBandwidth(Group group) {
        for (GroupTree tree : group.trees()) {
            if (tree.bookedMbps > 0) {
                release(tree);
            }
        }
    }

    /** Reports the totals that have changed since the last call, and returns whether any priority has too. */
    boolean report(Movements movements) {
        while (!moved.isEmpty()) {
            int arc = moved.pop();
            Account account = open(arc);
            if (account.unreportedMbps != 0) {
                movements.moved(arc, account.unreportedMbps);
                account.unreportedMbps = 0;
            }
        }
        boolean anyReranked = reranked;
        reranked = false;
        return anyReranked;
    }

    /** A ledger that holds what all but some groups reserve, as nothing that can be pre-empted. */
    BandwidthLedger without(List<Group> groups) {
        BandwidthLedger rest = new BandwidthLedger();
        GroupTree others = new GroupTree(groups.get(0), "");
        others.bookedPriority = Integer.MAX_VALUE;
        List<GroupTree> excepted =
                groups.stream().flatMap(group -> group.trees().stream()).toList();
        for (int arc = 0; arc < accounts.length; arc++) {
            others.bookedMbps = reservedMbps(arc);
            for (GroupTree tree : excepted) {
                others.bookedMbps -= users(arc).contains(tree) ? tree.bookedMbps : 0;
            }
            if (others.bookedMbps > 0) {
                rest.book(others, arc);
            }
        }
        return rest;
    }

    void release(GroupTree tree, int arc) {
        Account account = open(arc);
        if (account.users.remove(tree) && tree.bookedMbps > 0) {
            transfer(arc, tree, -1);
        }
    }

    private void book(GroupTree tree, int arc) {
        if (open(arc).users.add(tree) && tree.bookedMbps > 0) {
            transfer(arc, tree, 1);
        }
    }

    private void bookDifference(GroupTree tree, int[] arcs) {
        for (int arc : tree.arcs()) {
            kept.set(arc);
        }
        for (int arc : arcs) {
            if (kept.get(arc)) {
                kept.clear(arc);
            } else {
                book(tree, arc);
            }
        }
        for (int arc : tree.arcs()) {
            if (kept.get(arc)) {
                kept.clear(arc);
                release(tree, arc);
            }
        }
    }

    private void transfer(int arc, GroupTree tree, int sign) {
        Account account = open(arc);
        Share share = account.byPriority.computeIfAbsent(tree.bookedPriority, priority -> new Share());
        share.mbps += sign * tree.bookedMbps;
        share.trees += sign;
        // Dropping an empty share drops its rounding errors too.
        if (share.trees == 0) {
            account.byPriority.remove(tree.bookedPriority);
        }
        account.mbps = reservedMbps(arc, Integer.MIN_VALUE);
        account.unreportedMbps += sign * tree.bookedMbps;
        moved.add(arc);
    }

    private @Nullable Account find(int arc) {
        return arc < accounts.length ? accounts[arc] : null;
    }

    private Account open(int arc) {
        if (arc >= accounts.length) {
            accounts = Arrays.copyOf(accounts, 2 * arc + 2);
        }
        Account account = accounts[arc];
        if (account == null) {
            account = new Account();
            accounts[arc] = account;
        }
        return account;
    }
}
