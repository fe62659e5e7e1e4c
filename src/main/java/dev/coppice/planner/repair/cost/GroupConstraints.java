package dev.coppice.planner.repair.cost;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Rearrange;
import dev.coppice.plan.Plan;
import dev.coppice.plan.SourceTree;
import dev.coppice.planner.state.BandwidthLedger;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.solver.steiner.tree.TreeDelays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * The limits and prices that hold for all trees of a group during one repair.
 *
 * @param changePrice what adding or removing a published link counts for, beside its cost
 *
 * @param memberPrice what moving a member counts for
 * @param delayBound infinite if there is none
 * @param fullArcs where the repair notes the arcs that it finds without room
 */
public record GroupConstraints(
        GroupUpsert spec,
        Rearrange rearrange,
        Topology topology,
        BandwidthLedger ledger,
        double changePrice,
        double memberPrice,
        double delayBound,
        BitSet fullArcs) {

    /** Just enough for a tie to leave the tree alone. */
    private static final double TIE_SHARE = 1e-7;

    public static GroupConstraints of(
            Network network, Group group, GroupUpsert spec, Rearrange rearrange, ChangePrices prices, boolean failure) {
        Plan plan = group.plan();
        int links = 0;
        int members = 0;
        for (SourceTree tree : plan == null ? List.<SourceTree>of() : plan.trees()) {
            links += tree.links().size();
            members += tree.members().size();
        }
        // The group's own links set the scale, since a network may hold a few of enormous cost that nobody uses.
        double meanLinkCost = plan == null || links == 0 ? 0 : plan.cost() / links;
        double linkShare = switch (rearrange) {
            case NEVER -> 0;
            case BALANCED -> Math.max(TIE_SHARE, prices.ofLink(failure));
            case ALWAYS -> TIE_SHARE;
        };
        double memberShare = rearrange == Rearrange.BALANCED
                ? prices.ofMember(
                        (double) links / Math.max(1, members),
                        network.withTwin(group).size() > 1)
                : 0;
        return new GroupConstraints(
                spec,
                rearrange,
                network.topology(),
                network.ledger(),
                linkShare * meanLinkCost,
                memberShare * meanLinkCost,
                spec.maxDelayMs() == null ? POSITIVE_INFINITY : spec.maxDelayMs() + BandwidthLedger.SLACK,
                new BitSet(0));
    }

    public boolean boundsDelay() {
        return delayBound < POSITIVE_INFINITY;
    }

    public boolean isOnTime(Tree tree, TreeDelays delays) {
        return !boundsDelay() || delays.measure(tree, topology::delayMs) <= delayBound;
    }

    public boolean reservesBandwidth() {
        return spec.bandwidthMbps() > 0;
    }

    public boolean avoids(int arc) {
        return !spec.avoid().isEmpty()
                && !Collections.disjoint(
                        spec.avoid(), topology.linkOf(arc).spec().tags());
    }

    /** Whether a fallback opens any arc that the one before it does not. */
    public boolean offers(Fallback fallback) {
        return switch (fallback) {
            case NONE -> true;
            case SHUNNED -> topology.hasShunnedLinks();
            case DRAINED -> topology.hasDrains();
            case PREEMPTION -> reservesBandwidth();
        };
    }

    /** A weight that outweighs any detour. It steers searches, and nothing is judged by it. */
    public double deterrent() {
        return 2
                * (topology.highestCost() + 2 * changePrice + 1)
                * (topology.graph().vertexCount() + 1);
    }

    public int maxTrees() {
        return spec.maxTrees() == null ? Integer.MAX_VALUE : spec.maxTrees();
    }
}
