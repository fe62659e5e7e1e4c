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

/** Which routes use each arc, and how much bandwidth they reserve there at each priority. */
public final class BandwidthLedger {
    /** Sums of fractions may pass a limit on bandwidth or delay by this much, as 0.1 + 0.2 passes 0.3. */
    public static final double SLACK = 1e-7;

    private static final class Share {
        double mbps;
        int routes;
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

    /** Gives a group these routes in this order, and no others. */
    public void reroute(Group group, Map<GroupTree, GroupTree.Shape> shapes) {
        for (GroupTree route : group.routes()) {
            if (!shapes.containsKey(route)) {
                release(route);
            }
        }
        shapes.forEach(this::book);
        group.setRoutes(List.copyOf(shapes.keySet()));
    }

    /** Books a group's routes again as they are. */
    public void rebook(Group group) {
        group.routes().forEach(route -> book(route, route.shape()));
    }

    /** Gives a route a new shape, and books it on its group's present terms. */
    void book(GroupTree route, GroupTree.Shape shape) {
        Group group = route.group();
        if (route.bookedMbps == 0 && group.bandwidthMbps() == 0) {
            bookDifference(route, shape.arcs());
        } else {
            release(route);
            reranked |= route.bookedMbps > 0 && route.bookedPriority != group.priority();
            route.bookedMbps = group.bandwidthMbps();
            route.bookedPriority = group.priority();
            for (int arc : shape.arcs()) {
                book(route, arc);
            }
        }
        route.setShape(shape);
    }

    /** Frees all that a route holds. It keeps its shape. */
    private void release(GroupTree route) {
        for (int arc : route.arcs()) {
            release(route, arc);
        }
    }

    /** Lets a group plan as if it held no bandwidth, until its routes are booked again. */
    public void releaseBandwidth(Group group) {
        for (GroupTree route : group.routes()) {
            if (route.bookedMbps > 0) {
                release(route);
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

    /** A ledger that holds what all but one group reserve, as nothing that can be pre-empted. */
    BandwidthLedger without(Group group) {
        BandwidthLedger rest = new BandwidthLedger();
        GroupTree others = new GroupTree(group, "");
        others.bookedPriority = Integer.MAX_VALUE;
        for (int arc = 0; arc < accounts.length; arc++) {
            others.bookedMbps = reservedMbps(arc);
            for (GroupTree route : group.routes()) {
                others.bookedMbps -= users(arc).contains(route) ? route.bookedMbps : 0;
            }
            if (others.bookedMbps > 0) {
                rest.book(others, arc);
            }
        }
        return rest;
    }

    void release(GroupTree route, int arc) {
        Account account = open(arc);
        if (account.users.remove(route) && route.bookedMbps > 0) {
            transfer(arc, route, -1);
        }
    }

    private void book(GroupTree route, int arc) {
        if (open(arc).users.add(route) && route.bookedMbps > 0) {
            transfer(arc, route, 1);
        }
    }

    private void bookDifference(GroupTree route, int[] arcs) {
        for (int arc : route.arcs()) {
            kept.set(arc);
        }
        for (int arc : arcs) {
            if (kept.get(arc)) {
                kept.clear(arc);
            } else {
                book(route, arc);
            }
        }
        for (int arc : route.arcs()) {
            if (kept.get(arc)) {
                kept.clear(arc);
                release(route, arc);
            }
        }
    }

    private void transfer(int arc, GroupTree route, int sign) {
        Account account = open(arc);
        Share share = account.byPriority.computeIfAbsent(route.bookedPriority, priority -> new Share());
        share.mbps += sign * route.bookedMbps;
        share.routes += sign;
        // Dropping an empty share drops its rounding errors too.
        if (share.routes == 0) {
            account.byPriority.remove(route.bookedPriority);
        }
        account.mbps = reservedMbps(arc, Integer.MIN_VALUE);
        account.unreportedMbps += sign * route.bookedMbps;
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
