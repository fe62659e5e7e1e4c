package dev.coppice.planner.repair;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.plan.Twin;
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
import org.jspecify.annotations.Nullable;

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
    private final SplittableRandom random;
    private GroupDraft.Checkpoint admitted;

    GroupRepair(
            RepairQueue.Item item, Repairer.Depth depth, GroupDraft draft, PlannerOptions options, MoveTally tally) {
        group = item.group();
        request = item.request();
        this.depth = depth;
        this.draft = draft;
        this.options = options;
        this.tally = tally;
        start = draft.undoPoint();
        admitted = start;
        NearbyMembers nearby = new NearbyMembers(draft);
        constraintRepair = new ConstraintRepair(draft);
        admission = new Admission(draft, nearby, request.reachChanged());
        // The plan's version, unlike a running generator, is the same after a restart and in a what-if.
        long version = group.plan() == null ? 0 : group.plan().version();
        random = new SplittableRandom(Objects.hash(options.seed(), group.id(), version));
        improvement = new Improvement(draft, nearby, random, tally);
        deepImprovement = new DeepImprovement(draft, improvement, random);
    }

    Group group() {
        return group;
    }

    RepairRequest request() {
        return request;
    }

    Repairer.Depth depth() {
        return depth;
    }

    SplittableRandom random() {
        return random;
    }

    GroupDraft draft() {
        return draft;
    }

    /** The whole repair of a group that has no twin. */
    Repairer.Result run() {
        restore();
        keepOffDrains(this::improve);
        for (GroupDraft.Checkpoint before = draft.undoPoint(); admitAgain(false); before = draft.undoPoint()) {
            GroupDraft.Checkpoint unpolished = before;
            keepOffDrains(() ->
                    SteinerDescent.changes(draft, unpolished, draft.budget().atMost(SearchBudgets.POLISH)));
        }
        return store(null);
    }

    /** Does what the contract demands. */
    void restore() {
        constraintRepair.run(request.departed());
        admission.run();
        admitted = draft.undoPoint();
        Evacuation.run(draft);
    }

    boolean hasChanged() {
        return draft.changedSince(start);
    }

    /** Runs a search in which no member may come to depend on more that is drained. */
    void keepOffDrains(Runnable search) {
        new DrainUse(draft).keepDuring(search);
    }

    void improve() {
        if (depth != Repairer.Depth.BARE && (hasChanged() || request.opportunity() || draft.hasNewcomer())) {
            IntList displaced = constraintRepair.stranded();
            int cutOff = displaced.size();
            draft.listMovedSince(start, displaced);
            SearchBudgets budgets = (depth == Repairer.Depth.HASTY && !request.allSuspect())
                    ? SearchBudgets.inHaste(draft, displaced.size())
                    : SearchBudgets.forEvent(
                            draft, request.allSuspect() ? draft.members().size() : displaced.size(), cutOff);
            improvement.run(start, request, displaced, budgets);
            PluginMoves.run(draft, start, options.moves(), tally);
        }
        // A short search may not get to them all, and they wait only at the arcs that a search has found full.
        if (depth == Repairer.Depth.BARE
                ? request.onlyBandwidth()
                : depth == Repairer.Depth.HASTY && (request.roomChanged() || request.onlyBandwidth())) {
            improvement.takeInOptionalMembers();
        }
        if (request.proposal() != null && depth != Repairer.Depth.BARE) {
            RoutingProposal.tryRouting(draft, request.proposal());
        }
        if (depth.isDeep()) {
            deepImprovement.run(request);
        }
    }

    /**
     * A better tree may have made room, so this tries again for those who have none, and returns whether anybody gained.
     * It must have the last word, so that the reasons given are true.
     */
    boolean admitAgain(boolean twinChanged) {
        return (twinChanged || draft.changedSince(admitted)) && (admission.run() || Evacuation.run(draft));
    }

    Repairer.Result store(@Nullable Twin twin) {
        // A tree whose source has gone was never in the draft.
        boolean lostTree = group.trees().stream().anyMatch(tree -> draft.indexOf(tree) == NONE);
        Repairer.Result result = new Repairer.Result(
                hasChanged() || lostTree,
                draft.moved().offWorkingPaths(),
                depth.isDeep() ? deepImprovement.lowerBound() : null,
                draft.constraints().fullArcs());
        DraftWriter.store(draft, group, new UnservedReasons(draft, admission), request.restored());
        group.setTwin(twin);
        return result;
    }
}
