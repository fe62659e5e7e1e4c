package dev.coppice.planner.state;

import dev.coppice.plan.Cause;
import dev.coppice.plan.Reason;
import dev.coppice.solver.graph.Graph;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The groups with members that are unserved, exposed or on a last resort, by what could change their lot, so that an event wakes no others. */
public final class BlockedGroups {
    private final Set<Group> forPath = new LinkedHashSet<>();
    private final Set<Group> withPath = new LinkedHashSet<>();
    private final Set<Group> forBandwidth = new LinkedHashSet<>();
    private final Topology topology;
    private final BandwidthLedger ledger;
    private final RepairQueue queue;
    private final DetouredGroups detoured;

    BlockedGroups(Topology topology, BandwidthLedger ledger, RepairQueue queue, DetouredGroups detoured) {
        this.detoured = detoured;
        this.topology = topology;
        this.ledger = ledger;
        this.queue = queue;
    }

    /** Files a group that has just been repaired. */
    public void update(Group group) {
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        for (Member member : group.members()) {
            if (member.unserved() != null && group.spec() != null) {
                reasons.add(member.unserved().reason());
            }
        }
        boolean squeezed = reasons.contains(Reason.BANDWIDTH) || reasons.contains(Reason.SOURCE_LOAD);
        boolean makingDo = isMakingDo(group);
        file(forPath, group, makingDo || !reasons.isEmpty());
        file(withPath, group, squeezed || reasons.contains(Reason.DELAY));
        file(
                forBandwidth,
                group,
                group.bandwidthMbps() > 0 && (makingDo || squeezed || reasons.contains(Reason.DECLINED)));
    }

    /** Wakes the groups for which the ledger's latest movements have opened or closed an arc. */
    public void wakeForBandwidth(List<Group> movers, Cause cause) {
        boolean reranked = ledger.report((arc, mbps) -> {
            if (!topology.works(arc)) {
                return;
            }
            if (mbps < -BandwidthLedger.SLACK) {
                detoured.released(arc, -mbps);
            }
            double capacity = topology.capacityMbps(arc);
            for (Group group : capacity == Double.POSITIVE_INFINITY ? Set.<Group>of() : forBandwidth) {
                double room = capacity - group.bandwidthMbps() + BandwidthLedger.SLACK;
                boolean crossed = crossed(room - ledger.reservedMbps(arc), mbps)
                        || crossed(room - ledger.reservedMbps(arc, group.priority()), mbps);
                if (crossed && !movers.contains(group)) {
                    RepairRequest request = queue.add(group, cause);
                    request.opportunity |= mbps < 0;
                    request.roomChanged |= mbps < 0;
                }
            }
        });
        if (reranked) {
            forBandwidth.stream().filter(group -> !movers.contains(group)).forEach(group -> queue.add(group, cause));
        }
    }

    /** A failure serves nobody, but it can change the reason of a member that had a path. */
    void wakeForTopology(boolean onlyFailures, Cause cause) {
        for (Group group : onlyFailures ? withPath : forPath) {
            RepairRequest request = queue.add(group, cause);
            request.reachChanged = true;
            request.opportunity |= !onlyFailures;
        }
    }

    private boolean isMakingDo(Group group) {
        if (group.twin() != null && !group.twin().exposed().isEmpty()) {
            return true;
        }
        return (topology.hasDrains() || topology.hasShunnedLinks())
                && group.trees().stream().anyMatch(this::usesLastResort);
    }

    private boolean usesLastResort(GroupTree tree) {
        Node source = topology.node(tree.source());
        return (source != null && source.fact().drained())
                || Arrays.stream(tree.arcs())
                        .anyMatch(arc -> topology.isShunned(arc)
                                || topology.isDrainedEdge(Graph.edgeOf(arc))
                                || topology.isDrainedVertex(topology.graph().head(arc)));
    }

    private static boolean crossed(double spareNow, double taken) {
        return (spareNow >= 0) != (spareNow + taken >= 0);
    }

    private static void file(Set<Group> groups, Group group, boolean belongs) {
        if (belongs) {
            groups.add(group);
        } else {
            groups.remove(group);
        }
    }
}
