package dev.coppice.planner.state;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.plan.Cause;
import dev.coppice.plan.Reason;
import dev.coppice.solver.graph.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The groups with members that are unserved, exposed or on a last resort, by what could change their lot, so that an event wakes no others. */
public final class BlockedGroups {
    private final Set<Group> forPath = new LinkedHashSet<>();
    private final Set<Group> withPath = new LinkedHashSet<>();
    private final Topology topology;
    private final BandwidthLedger ledger;
    private final RepairQueue queue;
    private final DetouredGroups detoured;

    /** Those that lack bandwidth for a required member, who may pre-empt. */
    private final WaitingLists forService;

    /** Those that could take in an optional member, part twins or leave a last resort, for none of which they may. */
    private final WaitingLists forBetter;

    /** Those with a member that lacks only a source with room. That reason can change when an arc fills. */
    private final Set<Group> forSource = new LinkedHashSet<>();

    private double widestForSourceMbps;

    /** What each arc has been booked since those were last checked. */
    private Map<Integer, Double> takenMbps = new HashMap<>();

    private Cause causeOfOpening = Cause.RESTART;

    BlockedGroups(Topology topology, BandwidthLedger ledger, RepairQueue queue, DetouredGroups detoured) {
        this.detoured = detoured;
        this.topology = topology;
        this.ledger = ledger;
        this.queue = queue;
        forService = new WaitingLists(topology, ledger, true);
        forBetter = new WaitingLists(topology, ledger, false);
    }

    /**
     * Files a group that has just been repaired.
     *
     * @param fullArcs those that its searches found without room. A search that fails has met a whole cut of them, so no
     *     other arc can open a way
     * @param searched false if its optional members and detours may not have been looked at
     */
    public void update(Group group, BitSet fullArcs, boolean searched) {
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        for (Member member : group.members()) {
            if (member.unserved() != null && group.spec() != null) {
                reasons.add(member.unserved().reason());
            }
        }
        boolean squeezed = reasons.contains(Reason.BANDWIDTH) || reasons.contains(Reason.SOURCE_LOAD);
        boolean makingDo = isMakingDo(group);
        boolean reserves = group.bandwidthMbps() > 0;
        file(forPath, group, makingDo || !reasons.isEmpty());
        file(withPath, group, squeezed || reasons.contains(Reason.DELAY));
        file(forSource, group, reserves && reasons.contains(Reason.SOURCE_LOAD));
        if (reasons.contains(Reason.SOURCE_LOAD)) {
            widestForSourceMbps = Math.max(widestForSourceMbps, group.bandwidthMbps());
        }
        if (reserves && squeezed) {
            forService.replace(group, fullArcs);
        } else {
            forService.remove(group);
        }
        if (reserves && (makingDo || reasons.contains(Reason.DECLINED))) {
            forBetter.add(group, searched ? fullArcs : allArcs());
        } else {
            forBetter.remove(group);
        }
        detoured.update(group, fullArcs);
    }

    /** Files a group whose repair has failed, so that room on any arc gives it another try. */
    public void updateUnrepaired(Group group) {
        update(group, allArcs(), false);
    }

    /** Notes for whom the ledger's latest movements may have opened or closed an arc. It wakes nobody yet. */
    public void noteMovements(Cause cause) {
        ledger.report((arc, freed, taken) -> {
            if (!topology.works(arc) || topology.capacityMbps(arc) == Double.POSITIVE_INFINITY) {
                return;
            }
            if (freed > 0) {
                boolean forRequired = forService.review(arc);
                causeOfOpening = forBetter.review(arc) || forRequired ? cause : causeOfOpening;
                detoured.released(arc, freed);
            }
            if (taken > 0 && !forSource.isEmpty()) {
                takenMbps.merge(arc, taken, Double::sum);
            }
        });
    }

    /** Whether {@link #wakeForRoom} or {@link #wakeForFilled} may yet wake anybody. */
    public boolean mayWake() {
        return forService.hasOpenings() || forBetter.hasOpenings() || !takenMbps.isEmpty();
    }

    /**
     * Wakes the next group that an arc has gained room for, unless one of its priority or a higher one is due, which may take
     * that room.
     *
     * @param maySearch whether a group that lacks no required member may look for savings too
     */
    public void wakeForRoom(Predicate<Group> maySearch) {
        for (Group group : takeNext(forService)) {
            queue.addForBandwidth(group, causeOfOpening);
        }
        for (Group group : takeNext(forBetter)) {
            if (maySearch.test(group)) {
                RepairRequest request = queue.add(group, causeOfOpening);
                request.opportunity = true;
                request.roomChanged = true;
            } else {
                queue.addForBandwidth(group, causeOfOpening).roomChanged = true;
            }
        }
    }

    /** Wakes the groups whose reasons an arc may have changed by filling. Call it when no other group is due. */
    public void wakeForFilled(Cause cause) {
        if (takenMbps.isEmpty()) {
            return;
        }
        takenMbps.forEach((arc, taken) -> {
            double capacity =
                    topology.works(arc) ? topology.capacityMbps(arc) + BandwidthLedger.SLACK : Double.POSITIVE_INFINITY;
            for (Group group :
                    capacity - ledger.reservedMbps(arc) < widestForSourceMbps ? forSource : Set.<Group>of()) {
                double lacking = ledger.reservedMbps(arc, group.priority()) + group.bandwidthMbps() - capacity;
                if (lacking > 0 && lacking <= taken) {
                    queue.addForBandwidth(group, cause);
                }
            }
        });
        takenMbps = new HashMap<>();
    }

    /** A link that fails serves nobody, but it can change the reason of a member that had a path. */
    void wakeForFailedLinks(Cause cause) {
        withPath.forEach(group -> queue.add(group, cause).reachChanged = true);
    }

    /** With {@code opportunity}, they look for savings too. */
    void wakeAll(boolean opportunity, Cause cause) {
        for (Group group : forPath) {
            RepairRequest request = queue.add(group, cause);
            request.reachChanged = true;
            request.opportunity |= opportunity;
        }
    }

    private List<Group> takeNext(WaitingLists lists) {
        int arc = lists.nextArc(queue.size() == 0 ? WaitingLists.ANY_PRIORITY : queue.nextPriority());
        return arc == NONE ? List.of() : lists.take(arc, 1);
    }

    private BitSet allArcs() {
        BitSet arcs = new BitSet();
        arcs.set(0, 2 * topology.graph().edgeCount());
        return arcs;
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

    private static void file(Set<Group> groups, Group group, boolean belongs) {
        if (belongs) {
            groups.add(group);
        } else {
            groups.remove(group);
        }
    }
}
