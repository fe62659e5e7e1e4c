package dev.coppice.planner.repair;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.solver.graph.Dijkstra;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What stands between the sources and some unplaced members. Takes at most two full searches for each source. */
final class Reachability {
    /** What is known of one member. */
    static final class Prospect {
        /** Over all links that the group may use, full or not. */
        double leastDelayMs = POSITIVE_INFINITY;
        /** An arc without room on a path that would be in time. */
        int fullArc = NONE;
        /** The trees that could reach it in time over arcs with room, by pre-empting if need be. */
        final BitSet trees = new BitSet();
    }

    private final GroupDraft draft;
    private final GroupConstraints terms;
    private final Dijkstra search;
    private final Map<Integer, Prospect> prospects = new HashMap<>();

    Reachability(GroupDraft draft, int[] items) {
        this.draft = draft;
        this.terms = draft.terms;
        this.search = draft.space.search;
        Arrays.stream(items).forEach(item -> prospects.put(item, new Prospect()));
        // Where only connection counts, one search answers for all the sources that it meets.
        boolean limited = terms.boundsDelay() || terms.reservesBandwidth();
        for (int tree = 0; tree < draft.feeds.length; tree++) {
            survey(tree, limited || tree == 0 || !search.hasReached(draft.feeds[tree].tree.root()));
        }
        draft.chargeSearches();
    }

    Prospect of(int item) {
        return Objects.requireNonNull(prospects.get(item));
    }

    private void survey(int tree, boolean searchAnew) {
        TreeDraft feed = draft.feeds[tree];
        if (searchAnew) {
            search.runFrom(
                    feed.tree.root(), arc -> feed.tariff.of(arc) < POSITIVE_INFINITY ? delay(arc) : POSITIVE_INFINITY);
        }
        prospects.forEach((item, prospect) -> prospect.trees.set(tree, isInTime(soonest(item))));
        if (terms.reservesBandwidth()) {
            search.runFrom(feed.tree.root(), arc -> terms.avoids(arc) ? POSITIVE_INFINITY : delay(arc));
        }
        prospects.forEach((item, prospect) -> {
            int vertex = soonest(item);
            if (vertex != NONE) {
                prospect.leastDelayMs = Math.min(prospect.leastDelayMs, search.distance(vertex));
            }
            if (isInTime(vertex) && !prospect.trees.get(tree) && prospect.fullArc == NONE) {
                prospect.fullArc = lastFullArc(feed, vertex);
            }
        });
    }

    // Without a bound, hops stand in for delay, so that an explanation names a link on a sensible path.
    private double delay(int arc) {
        return terms.boundsDelay() ? terms.topology().delayMs(arc) : 1;
    }

    private boolean isInTime(int vertex) {
        return vertex != NONE && search.distance(vertex) <= terms.delayBound();
    }

    private int soonest(int item) {
        int soonest = NONE;
        for (int vertex : draft.roster.candidates(item)) {
            if (search.hasReached(vertex) && (soonest == NONE || search.distance(vertex) < search.distance(soonest))) {
                soonest = vertex;
            }
        }
        return soonest;
    }

    private int lastFullArc(TreeDraft feed, int vertex) {
        int arc = search.arcTo(vertex);
        while (arc != NONE && feed.tariff.of(arc) < POSITIVE_INFINITY) {
            arc = search.arcTo(feed.tree.graph().tail(arc));
        }
        return arc;
    }
}
