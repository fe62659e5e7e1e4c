package dev.coppice.planner.repair;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Rearrange;
import dev.coppice.plan.Plan;
import dev.coppice.plan.SourceTree;
import dev.coppice.planner.state.BandwidthLedger;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.Topology;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The limits and prices that hold for all trees of a group during one repair.
 *
 * @param changePrice what adding or removing a published link counts for, beside its cost
 * @param ceiling more than any path weighs that pre-empts nobody
 * @param delayBound infinite if there is none
 */
record GroupConstraints(
        GroupUpsert spec,
        Rearrange rearrange,
        Topology topology,
        BandwidthLedger ledger,
        double changePrice,
        double ceiling,
        double delayBound) {
    /** The share of a mean link's cost that {@code balanced} must save for each link that it changes. */
    private static final double BALANCED_SHARE = 0.053;

    /** Most failures pass, and what was rearranged around one is then rearranged back. */
    private static final double FAILURE_FACTOR = 2.5;

    /** Just enough for a tie to leave the tree alone. */
    private static final double TIE_SHARE = 1e-7;

    static GroupConstraints of(Network network, Group group, GroupUpsert spec, Rearrange rearrange, boolean failure) {
        Topology topology = network.topology();
        double share = switch (rearrange) {
            case NEVER -> 0;
            case BALANCED -> failure ? FAILURE_FACTOR * BALANCED_SHARE : BALANCED_SHARE;
            case ALWAYS -> TIE_SHARE;
        };
        double changePrice = share * meanLinkCost(group.plan());
        return new GroupConstraints(
                spec,
                rearrange,
                topology,
                network.ledger(),
                changePrice,
                (topology.highestCost() + changePrice + 1) * (topology.graph().vertexCount() + 1),
                spec.maxDelayMs() == null ? POSITIVE_INFINITY : spec.maxDelayMs() + BandwidthLedger.SLACK);
    }

    boolean boundsDelay() {
        return delayBound < POSITIVE_INFINITY;
    }

    boolean reservesBandwidth() {
        return spec.bandwidthMbps() > 0;
    }

    boolean avoids(int arc) {
        return !spec.avoid().isEmpty()
                && !Collections.disjoint(
                        spec.avoid(), topology.linkOf(arc).spec().tags());
    }

    int maxTrees() {
        return spec.maxTrees() == null ? Integer.MAX_VALUE : spec.maxTrees();
    }

    // The group's own links set the scale, since a network may hold a few of enormous cost that nobody uses.
    private static double meanLinkCost(@Nullable Plan plan) {
        int links = 0;
        for (SourceTree tree : plan == null ? List.<SourceTree>of() : plan.trees()) {
            links += tree.links().size();
        }
        return plan == null || links == 0 ? 0 : plan.cost() / links;
    }
}
