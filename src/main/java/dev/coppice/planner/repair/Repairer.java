package dev.coppice.planner.repair;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Rearrange;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.RepairRequest;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.MoveTally;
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
    private final PlannerOptions policy;
    private final MoveTally tally;
    private @Nullable Workspace space;

    public Repairer(Network network, PlannerOptions policy, MoveTally tally) {
        this.network = network;
        this.policy = policy;
        this.tally = tally;
    }

    /** May leave arcs over their capacity, where the group has pre-empted others. */
    public Result repair(Group group, RepairRequest backlog, Depth depth, Budget budget) {
        GroupUpsert spec = group.spec();
        if (spec == null) {
            network.ledger().reroute(group, Map.of());
            return new Result(true, null);
        }
        network.ledger().releaseBandwidth(group);
        try {
            Rearrange rule = depth == Depth.OPTIMIZE ? Rearrange.ALWAYS : policy.rearrange(spec);
            return repair(
                    DraftLoader.open(
                            group,
                            GroupConstraints.of(network, group, spec, rule, backlog.failure()),
                            workspace(),
                            budget),
                    group,
                    backlog,
                    depth);
        } catch (RuntimeException e) {
            network.ledger().rebook(group);
            space = null;
            throw e;
        }
    }

    private Result repair(GroupDraft draft, Group group, RepairRequest backlog, Depth depth) {
        GroupDraft.Checkpoint start = draft.checkpoint();
        NearbyMembers surroundings = new NearbyMembers(draft);
        Admission admission = new Admission(draft, surroundings, backlog.reachChanged());
        ConstraintRepair mending = new ConstraintRepair(draft);
        mending.run(backlog.departed());
        admission.run();

        // The plan's version, unlike a running generator, is the same after a restart and in a what-if.
        long version = group.plan() == null ? 0 : group.plan().version();
        SplittableRandom random = new SplittableRandom(Objects.hash(policy.seed(), group.id(), version));
        Improvement improvement = new Improvement(draft, surroundings, random, tally);
        boolean deep = depth == Depth.DEEP || depth == Depth.OPTIMIZE;
        GroupDraft.Checkpoint admitted = draft.checkpoint();
        if (depth != Depth.BARE && (draft.changedSince(start) || backlog.opportunity() || draft.hasNewcomer())) {
            IntList displaced = mending.stranded();
            draft.listMovedSince(start, displaced);
            SearchBudgets effort = (depth == Depth.HASTY && !backlog.allSuspect())
                    ? SearchBudgets.inHaste(draft, displaced.size())
                    : SearchBudgets.forEvent(draft, backlog.allSuspect() ? draft.roster.size() : displaced.size());
            improvement.run(start, backlog, displaced, effort);
            PluginMoves.run(draft, start, policy.moves(), tally);
        }
        DeepImprovement deepImprovement = new DeepImprovement(draft, improvement, random);
        if (deep) {
            deepImprovement.run(backlog);
        }
        // A better tree may have made room. Admission has the last word, so that the reasons given are true.
        while (draft.changedSince(admitted) && admission.run()) {
            GroupDraft.Checkpoint unpolished = admitted;
            admitted = draft.checkpoint();
            SteinerDescent.changes(draft, unpolished, draft.budget.atMost(SearchBudgets.POLISH));
        }
        Result result = new Result(draft.changedSince(start), deep ? deepImprovement.lowerBound() : null);
        DraftWriter.store(draft, group, new UnservedReasons(draft, admission), backlog.restored());
        return result;
    }

    private Workspace workspace() {
        if (space == null || space.isOutgrown()) {
            space = new Workspace(network.topology().graph(), tally);
        }
        return space;
    }
}
