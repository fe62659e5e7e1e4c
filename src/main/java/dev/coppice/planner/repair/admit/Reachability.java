package dev.coppice.planner.repair.admit;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.planner.repair.cost.Fallback;
import dev.coppice.planner.repair.cost.GroupConstraints;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.TreeDraft;
import dev.coppice.solver.graph.ArcWeights;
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
    private final GroupConstraints constraints;
    private final Dijkstra search;
    private final Map<Integer, Prospect> prospects = new HashMap<>();

    Reachability(GroupDraft draft, int[] members) {
        this.draft = draft;
        this.constraints = draft.constraints();
        this.search = draft.workspace().search();
        Arrays.stream(members).forEach(member -> prospects.put(member, new Prospect()));
        // Where only connection counts, one search answers for all the sources that it meets.
        boolean limited = constraints.boundsDelay() || constraints.reservesBandwidth();
        for (int tree = 0; tree < draft.treeCount(); tree++) {
            survey(
                    tree,
                    limited || tree == 0 || !search.hasReached(draft.tree(tree).root()));
        }
        draft.chargeSearches();
    }

    Prospect of(int member) {
        return Objects.requireNonNull(prospects.get(member));
    }

    private void survey(int tree, boolean searchAnew) {
        TreeDraft treeDraft = draft.treeDraft(tree);
        ArcWeights weights = treeDraft.weights(Fallback.PREEMPTION);
        if (searchAnew) {
            search.runFrom(
                    treeDraft.tree().root(),
                    arc -> weights.of(arc) < POSITIVE_INFINITY ? delay(arc) : POSITIVE_INFINITY);
        }
        prospects.forEach((member, prospect) -> prospect.trees.set(tree, isInTime(soonest(member, tree))));
        if (constraints.reservesBandwidth()) {
            search.runFrom(treeDraft.tree().root(), arc -> constraints.avoids(arc) ? POSITIVE_INFINITY : delay(arc));
        }
        prospects.forEach((member, prospect) -> {
            int vertex = soonest(member, tree);
            if (vertex != NONE) {
                prospect.leastDelayMs = Math.min(prospect.leastDelayMs, search.distance(vertex));
            }
            if (isInTime(vertex) && !prospect.trees.get(tree) && prospect.fullArc == NONE) {
                prospect.fullArc = lastFullArc(weights, vertex);
            }
        });
    }

    // Without a bound, hops stand in for delay, so that an explanation names a link on a sensible path.
    private double delay(int arc) {
        return constraints.boundsDelay() ? constraints.topology().delayMs(arc) : 1;
    }

    private boolean isInTime(int vertex) {
        return vertex != NONE && search.distance(vertex) <= constraints.delayBound();
    }

    /** A source that may not feed a member does not reach it. */
    private int soonest(int member, int tree) {
        if (!draft.members().accepts(member, tree)) {
            return NONE;
        }
        int soonest = NONE;
        for (int vertex : draft.members().candidates(member)) {
            if (search.hasReached(vertex) && (soonest == NONE || search.distance(vertex) < search.distance(soonest))) {
                soonest = vertex;
            }
        }
        return soonest;
    }

    private int lastFullArc(ArcWeights weights, int vertex) {
        int arc = search.arcTo(vertex);
        while (arc != NONE && weights.of(arc) < POSITIVE_INFINITY) {
            arc = search.arcTo(constraints.topology().graph().tail(arc));
        }
        return arc;
    }
}
