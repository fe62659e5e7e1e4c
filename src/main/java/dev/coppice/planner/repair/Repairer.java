package dev.coppice.planner.repair;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Rearrange;
import dev.coppice.planner.repair.cost.GroupConstraints;
import dev.coppice.planner.repair.draft.DraftLoader;
import dev.coppice.planner.repair.draft.Workspace;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.RepairQueue;
import dev.coppice.planner.state.RepairRequest;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.MoveTally;
import java.util.BitSet;
import java.util.Map;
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
        OPTIMIZE;

        boolean isDeep() {
            return this == DEEP || this == OPTIMIZE;
        }
    }

    /**
     * What a repair did.
     *
     * @param changed whether any link or member has moved
     * @param movedMembers how many the trees now serve off a published path that still works
     * @param lowerBound from a deep search
     */
    public record Result(
            boolean changed, int movedMembers, @Nullable Double lowerBound) {}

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
            return new Result(true, 0, null);
        }
        network.ledger().releaseBandwidth(group);
        try {
            Rearrange rule =
                    depth == Depth.OPTIMIZE || request.proposal() != null ? Rearrange.ALWAYS : options.rearrange(spec);
            GroupConstraints constraints =
                    GroupConstraints.of(network, group, spec, rule, options.prices(), request.failure());
            GroupRepair repair = new GroupRepair(
                    new RepairQueue.Item(group, request),
                    depth,
                    DraftLoader.open(group, constraints, workspace(), budget),
                    options,
                    tally);
            repair.restore();
            repair.improve();
            while (repair.admitAgain()) {}
            Result result = repair.store();
            network.detoured().update(group, constraints.fullArcs());
            return result;
        } catch (RuntimeException e) {
            network.ledger().rebook(group);
            workspace = null;
            throw e;
        }
    }

    private Workspace workspace() {
        if (workspace == null || workspace.isOutgrown()) {
            workspace = new Workspace(network.topology().graph(), tally);
        }
        return workspace;
    }
}
