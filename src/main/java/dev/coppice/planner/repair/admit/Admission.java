package dev.coppice.planner.repair.admit;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.plan.Reason;
import dev.coppice.plan.Unserved;
import dev.coppice.planner.repair.cost.Fallback;
import dev.coppice.planner.repair.draft.Grafting;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.LiveForest;
import dev.coppice.planner.repair.draft.MemberIndex;
import dev.coppice.planner.repair.draft.NearbyMembers;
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
 * trees; links that are shunned or drained; letting optional members go; and last, pre-empting groups of lower priority.
 */
public final class Admission {
    private static final long WORK_TO_MAKE_ROOM = 50_000;

    private final GroupDraft draft;
    private final Grafting grafting;
    private final NearbyMembers nearby;
    private final boolean reachChanged;
    private @Nullable Reachability reach;

    public Admission(GroupDraft draft, NearbyMembers nearby, boolean reachChanged) {
        this.draft = draft;
        this.grafting = new Grafting(draft);
        this.nearby = nearby;
        this.reachChanged = reachChanged;
    }

    /** Returns whether anybody was placed. */
    public boolean run() {
        boolean placed = false;
        while (draft.lacksRequired() && pass()) {
            placed = true;
        }
        return placed;
    }

    /** Whether a member's stored reason is one that nothing since can have changed. */
    boolean isStillOutOfReach(int member) {
        Unserved unserved = draft.members().get(member).unserved();
        return !reachChanged
                && unserved != null
                && (unserved.reason() == Reason.UNREACHABLE || unserved.reason() == Reason.DELAY);
    }

    /** What the last pass found for a member that it tried and could not place. */
    Reachability.Prospect prospect(int member) {
        return Objects.requireNonNull(reach).of(member);
    }

    private boolean pass() {
        int[] waiting = waiting();
        reach = null;
        if (waiting.length > 1 && draft.isClassic() && !draft.constraints().reservesBandwidth() && growTo(waiting)) {

            return true;
        }
        if (graftEach(waiting)) {
            return true;
        }
        int[] stuck = Arrays.stream(waiting)
                .filter(member -> !prospect(member).trees.isEmpty())
                .toArray();
        return stuck.length > 0
                && (makeRoom(stuck, Fallback.NONE)
                        || makeRoomIfOffered(stuck, Fallback.SHUNNED)
                        || makeRoomIfOffered(stuck, Fallback.DRAINED)
                        || displaceOptional(stuck, Fallback.DRAINED)
                        || (draft.constraints().offers(Fallback.PREEMPTION)
                                && (makeRoom(stuck, Fallback.PREEMPTION)
                                        || displaceOptional(stuck, Fallback.PREEMPTION))));
    }

    private boolean makeRoomIfOffered(int[] members, Fallback fallback) {
        return draft.constraints().offers(fallback) && makeRoom(members, fallback);
    }

    /** Those that were served come first, and then the heaviest, which are the hardest to fit. */
    private int[] waiting() {
        MemberIndex memberIndex = draft.members();
        int[] waiting = draft.select(member -> !draft.isPlaced(member)
                && !memberIndex.isOptional(member)
                && !isStillOutOfReach(member)
                && memberIndex.candidates(member).length > 0);
        return waiting.length < 2
                ? waiting
                : Arrays.stream(waiting)
                        .boxed()
                        .sorted(Comparator.<Integer, Boolean>comparing(
                                        member -> memberIndex.get(member).tree() == null)
                                .thenComparingDouble(member -> -memberIndex.demand(member)))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    /** One search for all cannot steer each member's path on its own. */
    private boolean growTo(int[] members) {
        return !draft.guards().wouldSteer(0, members)
                && draft.growTo(
                                0,
                                members,
                                member -> draft.members().candidates(member)[0],
                                draft.treeDraft(0).weights())
                        > 0;
    }

    /** A search that fails covers all that it can reach, so after the first, one survey tells which are worth making. */
    private boolean graftEach(int[] members) {
        boolean placed = false;
        for (int member : members) {
            IntPredicate hopeful = reach == null ? tree -> true : reach.of(member).trees::get;
            if (grafting.placeCheapest(member, hopeful, POSITIVE_INFINITY)) {
                placed = true;
            } else if (reach == null) {
                reach = new Reachability(draft, members);
            }
        }
        return placed;
    }

    private boolean makeRoom(int[] members, Fallback fallback) {
        Grafting lastResort = new Grafting(draft, fallback);
        LiveForest forest = LiveForest.forAdmission(draft, nearby, fallback);
        Budget budget = draft.budget().atMost(WORK_TO_MAKE_ROOM);
        boolean placed = false;
        for (int member : members) {
            placed |= lastResort.placeCheapest(member, tree -> true, POSITIVE_INFINITY)
                    || (draft.treeCount() > 1 && !budget.isSpent() && MakeRoom.admit(forest, member, budget));
        }
        return placed;
    }

    /** Takes all optional members out, and puts back those that still fit, the most valuable first. */
    private boolean displaceOptional(int[] members, Fallback fallback) {
        int[] optional =
                draft.select(member -> draft.isPlaced(member) && draft.members().isOptional(member));
        if (optional.length == 0) {
            return false;
        }
        GroupDraft.Checkpoint before = draft.checkpoint();
        Map<Integer, Integer> homes = new TreeMap<>(
                Comparator.<Integer>comparingDouble(member -> -draft.members().prize(member))
                        .thenComparingInt(member -> member));
        for (int member : optional) {
            homes.put(member, draft.treeOf(member));
            draft.remove(member);
        }
        if (!makeRoom(members, fallback)) {
            draft.rollBack(before);
            return false;
        }
        Grafting gentle = new Grafting(draft, Fallback.DRAINED);
        homes.forEach((member, home) -> gentle.placeCheapest(member, tree -> tree == home, POSITIVE_INFINITY));
        return true;
    }
}
