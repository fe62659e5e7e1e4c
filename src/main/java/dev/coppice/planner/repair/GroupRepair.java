package dev.coppice.planner.repair;

import dev.coppice.planner.repair.admit.Admission;
import dev.coppice.planner.repair.admit.ConstraintRepair;
import dev.coppice.planner.repair.admit.DrainUse;
import dev.coppice.planner.repair.admit.Evacuation;
import dev.coppice.planner.repair.admit.UnservedReasons;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.NearbyMembers;
import dev.coppice.planner.repair.draft.SteinerDescent;
import dev.coppice.planner.repair.improve.DeepImprovement;
import dev.coppice.planner.repair.improve.Improvement;
import dev.coppice.planner.repair.improve.PluginMoves;
import dev.coppice.planner.repair.improve.RoutingProposal;
import dev.coppice.planner.repair.improve.SearchBudgets;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.RepairQueue;
import dev.coppice.planner.state.RepairRequest;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.MoveTally;
import java.util.Objects;
import java.util.SplittableRandom;

/** The phases of one group's repair. The group itself is untouched until {@link #store}. */
final class GroupRepair {
    private final Group group;
    private final RepairRequest request;
    private final Repairer.Depth depth;
    private final GroupDraft draft;
    private final GroupDraft.Checkpoint start;
    private final ConstraintRepair constraintRepair;
    private final Admission admission;
    private final Improvement improvement;
    private final DeepImprovement deepImprovement;
    private final PlannerOptions options;
    private final MoveTally tally;
    private GroupDraft.Checkpoint admitted;

    GroupRepair(
            RepairQueue.Item item, Repairer.Depth depth, GroupDraft draft, PlannerOptions options, MoveTally tally) {
        group = item.group();
        request = item.request();
        this.depth = depth;
        this.draft = draft;
        this.options = options;
        this.tally = tally;
        start = draft.checkpoint();
        admitted = start;
        NearbyMembers nearby = new NearbyMembers(draft);
        constraintRepair = new ConstraintRepair(draft);
        admission = new Admission(draft, nearby, request.reachChanged());
        // The plan's version, unlike a running generator, is the same after a restart and in a what-if.
        long version = group.plan() == null ? 0 : group.plan().version();
        SplittableRandom random = new SplittableRandom(Objects.hash(options.seed(), group.id(), version));
        improvement = new Improvement(draft, nearby, random, tally);
        deepImprovement = new DeepImprovement(draft, improvement, random);
    }

    GroupDraft draft() {
        return draft;
    }

    /** Does what the contract demands. */
    void restore() {
        constraintRepair.run(request.departed());
        admission.run();
        admitted = draft.checkpoint();
        Evacuation.run(draft);
    }

    void improve() {
        new DrainUse(draft).guard();
        if (depth != Repairer.Depth.BARE
                && (draft.changedSince(start) || request.opportunity() || draft.hasNewcomer())) {
            IntList displaced = constraintRepair.stranded();
            draft.listMovedSince(start, displaced);
            SearchBudgets budgets = (depth == Repairer.Depth.HASTY && !request.allSuspect())
                    ? SearchBudgets.inHaste(draft, displaced.size())
                    : SearchBudgets.forEvent(
                            draft, request.allSuspect() ? draft.members().size() : displaced.size());
            improvement.run(start, request, displaced, budgets);
            PluginMoves.run(draft, start, options.moves(), tally);
        }
        if (request.proposal() != null && depth != Repairer.Depth.BARE) {
            RoutingProposal.tryRouting(draft, request.proposal());
        }
        if (depth.isDeep()) {
            deepImprovement.run(request);
        }
        draft.guards().clear();
    }

    /**
     * A better tree may have made room, so this tries again for those who have none, and returns whether anybody gained.
     * It must have the last word, so that the reasons given are true.
     */
    boolean admitAgain() {
        if (!draft.changedSince(admitted)) {
            return false;
        }
        GroupDraft.Checkpoint before = draft.checkpoint();
        boolean gained = admission.run() || Evacuation.run(draft);
        if (gained) {
            new DrainUse(draft).guard();
            SteinerDescent.changes(draft, before, draft.budget().atMost(SearchBudgets.POLISH));
            draft.guards().clear();
        }
        return gained;
    }

    Repairer.Result store() {
        Repairer.Result result = new Repairer.Result(
                draft.changedSince(start),
                draft.moved().offWorkingPaths(),
                depth.isDeep() ? deepImprovement.lowerBound() : null);
        DraftWriter.store(draft, group, new UnservedReasons(draft, admission), request.restored());
        return result;
    }
}
