package dev.coppice.planner.repair.draft;

import java.util.Arrays;

/** Works a draft's score out from nothing, to check the running totals while assertions are on. */
final class ScoreRecount {
    private static final double ROUNDING = 1e-9;

    private ScoreRecount() {}

    /** Returns true, or throws an error that shows both scores. */
    static boolean confirms(GroupDraft draft, Score running) {
        MemberIndex members = draft.members();
        double[] loads = new double[draft.treeCount()];
        double missingDemand = 0;
        int missing = 0;
        double cost = 0;
        // A running total keeps the rounding errors of the largest constraints that it ever held.
        double scale = draft.constraints().deterrent();
        for (int member = 0; member < members.size(); member++) {
            scale += members.demand(member) + (members.isOptional(member) ? members.prize(member) : 0);
            if (draft.isPlaced(member)) {
                loads[draft.treeOf(member)] += members.demand(member);
            } else if (members.isOptional(member)) {
                cost += members.prize(member);
            } else {
                missingDemand += members.demand(member);
                missing++;
            }
        }
        cost += draft.constraints().memberPrice() * draft.moved().count();
        double shortfall = 0;
        for (int index = 0; index < loads.length; index++) {
            TreeDraft treeDraft = draft.treeDraft(index);
            shortfall += treeDraft.memberCount() == 0 ? 0 : Math.max(0, treeDraft.minLoad() - loads[index]);
            cost += Arrays.stream(draft.tree(index).arcs())
                    .mapToDouble(treeDraft.prices()::of)
                    .sum();
        }
        double error = Math.abs(cost - running.cost())
                + Math.abs(shortfall - running.shortfall())
                + Math.abs(missingDemand - running.missingDemand());
        if (missing != running.missingMembers() || !(error <= ROUNDING * scale)) {
            throw new AssertionError(running + " should be " + new Score(missingDemand, missing, shortfall, cost));
        }
        return true;
    }
}
