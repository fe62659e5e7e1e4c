package dev.coppice.planner.repair;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Rearrange;
import dev.coppice.planner.repair.cost.GroupConstraints;
import dev.coppice.planner.repair.draft.DraftLoader;
import dev.coppice.planner.repair.draft.Workspace;
import dev.coppice.planner.repair.twin.PairWorkspace;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.RepairQueue;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.MoveTally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Repairs one group or pair of twins at a time: mends what is broken, admits who waits, improves what has changed, and stores the result.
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
     * @param fullArcs those that its searches found without room
     */
    public record Result(
            boolean changed, int movedMembers, @Nullable Double lowerBound, BitSet fullArcs) {}

    private final Network network;
    private final PlannerOptions options;
    private final MoveTally tally;
    private final @Nullable Workspace[] workspaces = new Workspace[2];
    private @Nullable PairWorkspace pairWorkspace;

    public Repairer(Network network, PlannerOptions options, MoveTally tally) {
        this.network = network;
        this.options = options;
        this.tally = tally;
    }

    /**
     * Repairs one group, or twins in the order of {@link Network#withTwin}, and returns a result for each. It may leave arcs
     * over their capacity, where a group has pre-empted others.
     */
    public List<Result> repair(List<RepairQueue.Item> items, Depth depth, Budget budget) {
        Group first = items.get(0).group();
        if (first.spec() == null) {
            network.ledger().reroute(first, Map.of());
            first.setTwin(null);
            return List.of(new Result(true, 0, null, new BitSet()));
        }
        items.forEach(item -> network.ledger().releaseBandwidth(item.group()));
        try {
            List<GroupRepair> repairs = open(items, depth, budget);
            return repairs.size() == 1
                    ? List.of(repairs.get(0).run())
                    : new PairRepair(repairs.get(0), repairs.get(1), pairWorkspace()).run();
        } catch (RuntimeException e) {
            items.forEach(item -> network.ledger().rebook(item.group()));
            Arrays.fill(workspaces, null);
            throw e;
        }
    }

    private List<GroupRepair> open(List<RepairQueue.Item> items, Depth depth, Budget budget) {
        List<DraftLoader> loaders = new ArrayList<>(items.size());
        for (RepairQueue.Item item : items) {
            GroupUpsert spec = Objects.requireNonNull(item.group().spec());
            Rearrange rule = depth == Depth.OPTIMIZE || item.request().proposal() != null
                    ? Rearrange.ALWAYS
                    : options.rearrange(spec);
            GroupConstraints constraints = GroupConstraints.of(
                    network,
                    item.group(),
                    spec,
                    rule,
                    options.prices(),
                    item.request().failure());
            loaders.add(new DraftLoader(item.group(), constraints, workspace(loaders.size())));
        }
        List<GroupRepair> repairs = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            repairs.add(new GroupRepair(items.get(i), depth, loaders.get(i).load(loaders, budget), options, tally));
        }
        return repairs;
    }

    private Workspace workspace(int index) {
        Workspace workspace = workspaces[index];
        if (workspace == null || workspace.isOutgrown()) {
            workspace = new Workspace(network.topology().graph(), tally);
            workspaces[index] = workspace;
        }
        return workspace;
    }

    private PairWorkspace pairWorkspace() {
        if (pairWorkspace == null || pairWorkspace.isOutgrown()) {
            pairWorkspace = new PairWorkspace(network.topology());
        }
        return pairWorkspace;
    }
}
