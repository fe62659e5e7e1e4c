package dev.coppice.planner.repair;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Rearrange;
import dev.coppice.planner.repair.admit.Admission;
import dev.coppice.planner.repair.admit.ConstraintRepair;
import dev.coppice.planner.repair.admit.UnservedReasons;
import dev.coppice.planner.repair.cost.GroupConstraints;
import dev.coppice.planner.repair.draft.DraftLoader;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.NearbyMembers;
import dev.coppice.planner.repair.draft.SteinerDescent;
import dev.coppice.planner.repair.draft.Workspace;
import dev.coppice.planner.repair.improve.DeepImprovement;
import dev.coppice.planner.repair.improve.Improvement;
import dev.coppice.planner.repair.improve.PluginMoves;
import dev.coppice.planner.repair.improve.RoutingProposal;
import dev.coppice.planner.repair.improve.SearchBudgets;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.RepairRequest;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.MoveTally;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Repairs one group at a time: mends what is broken, admits who waits, improves what has changed, and stores the result.
 * The group is untouched until that last step, so a repair that throws leaves it as it was.
 */
public final class Repairer {
    /** How far a repair goes beyond what the contract demands. */
    public enum Depth {
        /** No search for savings. */
        BARE,
        /** A short local search, which leaves the rest to later events and the idle search. */
        HASTY,
        /** A local search around the change. */
        LOCAL,
        /** A deep search under the group's own rule. */
        DEEP,
        /** A deep search that takes any saving. */
        OPTIMIZE
    }

    /**
     * What a repair did.
     *
     * @param changed whether any link or member has moved
     * @param lowerBound from a deep search
     */
    public record Result(boolean changed, @Nullable Double lowerBound) {}

    private final Network network;
    private final PlannerOptions options;
    private final MoveTally tally;
    private @Nullable Workspace workspace;

    public Repairer(Network network, PlannerOptions options, MoveTally tally) {
        this.network = network;
        this.options = options;
        this.tally = tally;
    }

    /** May leave arcs over their capacity, where the group has pre-empted others. */
    public Result repair(Group group, RepairRequest request, Depth depth, Budget budget) {
        GroupUpsert spec = group.spec();
        if (spec == null) {
            network.ledger().reroute(group, Map.of());
            network.detoured().update(group, new BitSet());
            return new Result(true, null);
        }
        network.ledger().releaseBandwidth(group);
        try {
            Rearrange rule =
                    depth == Depth.OPTIMIZE || request.proposal() != null ? Rearrange.ALWAYS : options.rearrange(spec);
            return repair(
                    DraftLoader.open(
                            group,
                            GroupConstraints.of(network, group, spec, rule, request.failure()),
                            workspace(),
                            budget),
                    group,
                    request,
                    depth);
        } catch (RuntimeException e) {
            network.ledger().rebook(group);
            workspace = null;
            throw e;
        }
    }

    private Result repair(GroupDraft draft, Group group, RepairRequest request, Depth depth) {
        GroupDraft.Checkpoint start = draft.checkpoint();
        NearbyMembers nearby = new NearbyMembers(draft);
        Admission admission = new Admission(draft, nearby, request.reachChanged());
        ConstraintRepair constraintRepair = new ConstraintRepair(draft);
        constraintRepair.run(request.departed());
        admission.run();

        // The plan's version, unlike a running generator, is the same after a restart and in a what-if.
        long version = group.plan() == null ? 0 : group.plan().version();
        SplittableRandom random = new SplittableRandom(Objects.hash(options.seed(), group.id(), version));
        Improvement improvement = new Improvement(draft, nearby, random, tally);
        boolean deep = depth == Depth.DEEP || depth == Depth.OPTIMIZE;
        GroupDraft.Checkpoint admitted = draft.checkpoint();
        if (depth != Depth.BARE && (draft.changedSince(start) || request.opportunity() || draft.hasNewcomer())) {
            IntList displaced = constraintRepair.stranded();
            draft.listMovedSince(start, displaced);
            SearchBudgets budgets = (depth == Depth.HASTY && !request.allSuspect())
                    ? SearchBudgets.inHaste(draft, displaced.size())
                    : SearchBudgets.forEvent(
                            draft, request.allSuspect() ? draft.members().size() : displaced.size());
            improvement.run(start, request, displaced, budgets);
            PluginMoves.run(draft, start, options.moves(), tally);
        }
        if (request.proposal() != null && depth != Depth.BARE) {
            RoutingProposal.tryRouting(draft, request.proposal());
        }
        DeepImprovement deepImprovement = new DeepImprovement(draft, improvement, random);
        if (deep) {
            deepImprovement.run(request);
        }
        // A better tree may have made room. Admission has the last word, so that the reasons given are true.
        while (draft.changedSince(admitted) && admission.run()) {
            GroupDraft.Checkpoint unpolished = admitted;
            admitted = draft.checkpoint();
            SteinerDescent.changes(draft, unpolished, draft.budget().atMost(SearchBudgets.POLISH));
        }
        Result result = new Result(draft.changedSince(start), deep ? deepImprovement.lowerBound() : null);
        DraftWriter.store(draft, group, new UnservedReasons(draft, admission), request.restored());
        network.detoured().update(group, draft.constraints().fullArcs());
        return result;
    }

    private Workspace workspace() {
        if (workspace == null || workspace.isOutgrown()) {
            workspace = new Workspace(network.topology().graph(), tally);
        }
        return workspace;
    }
}
