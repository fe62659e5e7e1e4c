package dev.coppice.planner.repair;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.plan.Reason;
import dev.coppice.plan.Unserved;
import dev.coppice.solver.forest.move.MakeRoom;
import dev.coppice.solver.search.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Serves every required member that can be served, by the gentlest means that will do: a graft; moving members between
 * trees; letting optional members go; and last, pre-empting groups of lower priority.
 */
final class Admission {
    private static final long WORK_TO_MAKE_ROOM = 50_000;

    private final GroupDraft draft;
    private final Grafting grafting;
    private final NearbyMembers surroundings;
    private final boolean reachChanged;
    private @Nullable Reachability reach;

    Admission(GroupDraft draft, NearbyMembers surroundings, boolean reachChanged) {
        this.draft = draft;
        this.grafting = new Grafting(draft);
        this.surroundings = surroundings;
        this.reachChanged = reachChanged;
    }

    /** Returns whether anybody was placed. */
    boolean run() {
        boolean placed = false;
        while (draft.lacksRequired() && pass()) {
            placed = true;
        }
        return placed;
    }

    /** Whether a member's stored reason is one that nothing since can have changed. */
    boolean isStillOutOfReach(int item) {
        Unserved unserved = draft.roster.member(item).unserved();
        return !reachChanged
                && unserved != null
                && (unserved.reason() == Reason.UNREACHABLE || unserved.reason() == Reason.DELAY);
    }

    /** What the last pass found for a member that it tried and could not place. */
    Reachability.Prospect prospect(int item) {
        return Objects.requireNonNull(reach).of(item);
    }

    private boolean pass() {
        int[] waiting = waiting();
        reach = null;
        if (waiting.length > 1 && draft.isClassic() && !draft.terms.reservesBandwidth() && growTo(waiting)) {
            return true;
        }
        if (graftEach(waiting)) {
            return true;
        }
        int[] stuck = Arrays.stream(waiting)
                .filter(item -> !prospect(item).trees.isEmpty())
                .toArray();
        double ceiling = draft.terms.ceiling();
        return stuck.length > 0
                && (makeRoom(stuck, ceiling)
                        || displaceOptional(stuck, ceiling)
                        || (draft.terms.reservesBandwidth()
                                && (makeRoom(stuck, POSITIVE_INFINITY) || displaceOptional(stuck, POSITIVE_INFINITY))));
    }

    /** Those that were served come first, and then the heaviest, which are the hardest to fit. */
    private int[] waiting() {
        MemberIndex roster = draft.roster;
        int[] waiting = draft.items(item -> !draft.isPlaced(item)
                && !roster.isOptional(item)
                && !isStillOutOfReach(item)
                && roster.candidates(item).length > 0);
        return waiting.length < 2
                ? waiting
                : Arrays.stream(waiting)
                        .boxed()
                        .sorted(Comparator.<Integer, Boolean>comparing(
                                        item -> roster.member(item).route() == null)
                                .thenComparingDouble(item -> -roster.demand(item)))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    private boolean growTo(int[] items) {
        return draft.growTo(0, items, item -> draft.roster.candidates(item)[0], draft.feeds[0].tariff) > 0;
    }

    /** A search that fails covers all that it can reach, so after the first, one survey tells which are worth making. */
    private boolean graftEach(int[] items) {
        boolean placed = false;
        for (int item : items) {
            IntPredicate hopeful = reach == null ? tree -> true : reach.of(item).trees::get;
            if (grafting.placeCheapest(item, hopeful, draft.terms.ceiling())) {
                placed = true;
            } else if (reach == null) {
                reach = new Reachability(draft, items);
            }
        }
        return placed;
    }

    private boolean makeRoom(int[] items, double limit) {
        LiveForest forest = LiveForest.forAdmission(draft, surroundings, limit);
        Budget budget = draft.budget.atMost(WORK_TO_MAKE_ROOM);
        boolean placed = false;
        for (int item : items) {
            placed |= grafting.placeCheapest(item, tree -> true, limit)
                    || (draft.feeds.length > 1 && !budget.isSpent() && MakeRoom.admit(forest, item, budget));
        }
        return placed;
    }

    /** Takes all optional members out, and puts back those that still fit, the most valuable first. */
    private boolean displaceOptional(int[] items, double limit) {
        int[] optional = draft.items(item -> draft.isPlaced(item) && draft.roster.isOptional(item));
        if (optional.length == 0) {
            return false;
        }
        GroupDraft.Checkpoint before = draft.checkpoint();
        Map<Integer, Integer> homes =
                new TreeMap<>(Comparator.<Integer>comparingDouble(item -> -draft.roster.prize(item))
                        .thenComparingInt(item -> item));
        for (int item : optional) {
            homes.put(item, draft.treeOf(item));
            draft.remove(item);
        }
        if (!makeRoom(items, limit)) {
            draft.rollBack(before);
            return false;
        }
        homes.forEach((item, home) -> grafting.placeCheapest(item, tree -> tree == home, draft.terms.ceiling()));
        return true;
    }
}
