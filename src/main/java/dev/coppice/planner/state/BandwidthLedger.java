package dev.coppice.planner.state;

import dev.coppice.solver.graph.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which trees use each arc, and how much bandwidth they reserve there at each priority. */
public final class BandwidthLedger {
    /** Sums of fractions may pass a limit on bandwidth or delay by this much, as 0.1 + 0.2 passes 0.3. */
    public static final double SLACK = 1e-7;

    private static final class Share {
        final int priority;
        double mbps;
        int trees;

        Share(int priority) {
            this.priority = priority;
        }
    }

    private static final class Account {
        final Set<GroupTree> users = new LinkedHashSet<>();

        /** By rising priority. There are few, and every search reads them. */
        final List<Share> shares = new ArrayList<>(1);

        double mbps;

        /** The net movement of each priority since the last report. */
        final List<Share> unreported = new ArrayList<>(1);

        /** Those that reserve, in the order in which they give way. It is kept only once the arc has been overfilled. */
        @Nullable
        NavigableSet<GroupTree> yielding;
    }

    /** Takes what has been freed and taken on one arc. Both may be, where bandwidth has passed to another priority. */
    interface Movements {
        void moved(int arc, double freedMbps, double takenMbps);
    }

    private @Nullable Account[] accounts = new Account[0];
    private final IntList moved = new IntList();
    private final BitSet kept = new BitSet();
    private long bookings;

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
        for (int i = 0; account != null && i < account.shares.size(); i++) {
            Share share = account.shares.get(i);
            mbps += share.priority >= fromPriority ? share.mbps : 0;
        }
        return mbps;
    }

    /** Gives a group these trees in this order, and no others. */
    public void reroute(Group group, Map<GroupTree, GroupTree.Shape> shapes) {
        for (GroupTree tree : group.trees()) {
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
            tree.booking = bookings++;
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

    /** Reports the arcs whose reservations have changed since the last call. */
    void report(Movements movements) {
        while (!moved.isEmpty()) {
            int arc = moved.pop();
            Account account = open(arc);
            double freed = 0;
            double taken = 0;
            for (Share movement : account.unreported) {
                freed -= Math.min(0, movement.mbps);
                taken += Math.max(0, movement.mbps);
            }
            account.unreported.clear();
            if (freed > 0 || taken > 0) {
                movements.moved(arc, freed, taken);
            }
        }
    }

    /** The trees that reserve bandwidth on an arc: the lowest priority first, and small streams before large ones. */
    Iterable<GroupTree> inOrderOfYielding(int arc) {
        Account account = open(arc);
        if (account.yielding == null) {
            account.yielding = account.users.stream()
                    .filter(tree -> tree.bookedMbps > 0)
                    .collect(Collectors.toCollection(() -> new TreeSet<>(BandwidthLedger::compareYielding)));
        }
        return account.yielding;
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
        Share share = share(account.shares, tree.bookedPriority);
        share.mbps += sign * tree.bookedMbps;
        share.trees += sign;
        // Dropping an empty share drops its rounding errors too.
        if (share.trees == 0) {
            account.shares.remove(share);
        }
        account.mbps = reservedMbps(arc, Integer.MIN_VALUE);
        if (account.yielding != null && sign > 0) {
            account.yielding.add(tree);
        } else if (account.yielding != null) {
            account.yielding.remove(tree);
        }
        if (account.unreported.isEmpty()) {
            moved.add(arc);
        }
        share(account.unreported, tree.bookedPriority).mbps += sign * tree.bookedMbps;
    }

    private static Share share(List<Share> shares, int priority) {
        int place = 0;
        while (place < shares.size() && shares.get(place).priority < priority) {
            place++;
        }
        if (place == shares.size() || shares.get(place).priority != priority) {
            shares.add(place, new Share(priority));
        }
        return shares.get(place);
    }

    /** Among equals, the one that has held its arcs longest keeps them. */
    private static int compareYielding(GroupTree one, GroupTree other) {
        if (one.bookedPriority != other.bookedPriority) {
            return Integer.compare(one.bookedPriority, other.bookedPriority);
        }
        return one.bookedMbps == other.bookedMbps
                ? Long.compare(other.booking, one.booking)
                : Double.compare(one.bookedMbps, other.bookedMbps);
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
