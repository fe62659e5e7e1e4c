package dev.coppice.planner.publish;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.plan.Cause;
import dev.coppice.plan.Hop;
import dev.coppice.plan.LinkChange;
import dev.coppice.plan.Plan;
import dev.coppice.plan.SourceTree;
import dev.coppice.plan.Status;
import dev.coppice.planner.state.BandwidthLedger;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.GroupTree;
import dev.coppice.planner.state.Link;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.Topology;
import dev.coppice.planner.store.Fact;
import dev.coppice.planner.store.FactListener;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns repaired groups into plans: only those that differ from their last, with their changes, order and versions. */
public final class Publisher {
    private static final int[] NO_ARCS = {};

    private record Note(
            Cause cause, int movedMembers, @Nullable Double lowerBound) {}

    private record Pending(Group group, Note note, PlanContent content, List<LinkChange> changes) {}

    private final String id;
    private final Network network;
    private final FactListener listener;
    private Map<Group, Note> repaired = new LinkedHashMap<>();

    private final BitSet listed = new BitSet();
    private double[] delays = new double[0];
    private long version;
    private long movedMembers;

    public Publisher(String id, Network network, FactListener listener) {
        this.id = id;
        this.network = network;
        this.listener = listener;
    }

    public long version() {
        return version;
    }

    public long movedMembers() {
        return movedMembers;
    }

    public void resumeAfter(long published) {
        version = Math.max(version, published);
    }

    public void add(Group group, Cause cause, int movedMembers, @Nullable Double lowerBound) {
        repaired.put(group, new Note(cause, movedMembers, lowerBound));
    }

    public List<Plan> publish() {
        if (repaired.isEmpty()) {
            return List.of();
        }
        if (network.topology().graph().vertexCount() > delays.length) {
            delays = new double[2 * network.topology().graph().vertexCount()];
        }
        List<PlanOrder.Step<Pending>> steps = new ArrayList<>();
        repaired.forEach((group, note) ->
                prepare(group, note).map(pending -> step(pending, NO_ARCS)).ifPresent(steps::add));
        List<Plan> plans = new ArrayList<>(steps.size());
        List<Pending> order = PlanOrder.of(steps, this::spareMbps);
        if (order.size() > 1 && order.stream().anyMatch(pending -> recabled(pending.group()).length > 0)) {
            order = PlanOrder.mend(
                    order.stream()
                            .map(pending -> step(pending, recabled(pending.group())))
                            .toList(),
                    this::spareMbps);
        }
        order.forEach(pending -> plans.add(publish(pending)));
        repaired.keySet().forEach(network::dropIfEmpty);
        // Clearing takes time in the size that a map once had.
        repaired = new LinkedHashMap<>();
        return plans;
    }

    private Optional<Pending> prepare(Group group, Note note) {
        if (network.queue().isParked(group)) {
            return Optional.empty();
        }
        GroupUpsert spec = group.spec();
        Plan last = group.plan();
        PlanContent content =
                spec == null ? PlanContent.REMOVED : PlanContent.of(group, spec, network.topology(), delays);

        if (last == null ? spec == null : content.isShownBy(last)) {
            group.keepPlan();
            return Optional.empty();
        }
        List<LinkChange> changes = new ArrayList<>();
        for (int i = 0; i < content.trees().size(); i++) {
            SourceTree tree = content.trees().get(i);
            listMissing(
                    LinkChange.Op.ADD, tree, group.trees().get(i).arcs(), group.publishedArcs(tree.source()), changes);
        }

        for (SourceTree tree : last == null ? List.<SourceTree>of() : last.trees()) {
            GroupTree route = group.tree(tree.source());
            int[] kept = route == null ? NO_ARCS : route.arcs();
            listMissing(LinkChange.Op.REMOVE, tree, group.publishedArcs(tree.source()), kept, changes);
        }
        return Optional.of(new Pending(group, note, content, changes));
    }

    /**
     * The present arcs of the published links that have been given another far end. Until its plan is applied, the group
     * still sends into them.
     */
    private int[] recabled(Group group) {
        if (group.plan() == null || group.publishedMbps() == 0) {
            return NO_ARCS;
        }
        Topology topology = network.topology();
        IntList present = new IntList();
        for (SourceTree tree : group.plan().trees()) {
            int[] arcs = group.publishedArcs(tree.source());
            for (int i = 0; i < arcs.length; i++) {
                Hop hop = tree.links().get(i);
                Link link = topology.works(arcs[i]) ? null : topology.link(hop.link());
                if (link != null && link.edge() != Graph.edgeOf(arcs[i])) {
                    if (link.spec().a().equals(hop.from())) {
                        present.add(link.arcFromA());
                    } else if (link.spec().b().equals(hop.from())) {
                        present.add(Graph.reverse(link.arcFromA()));
                    }
                }
            }
        }
        return present.toArray();
    }

    private PlanOrder.Step<Pending> step(Pending pending, int[] alsoReleased) {
        Group group = pending.group();
        Map<Integer, Double> netMbps = new HashMap<>();
        // The old trees carry the stream until the plan is applied, at whichever rate it has by then.
        double oldMbps = Math.max(group.publishedMbps(), group.bandwidthMbps());
        for (SourceTree tree :
                group.plan() == null ? List.<SourceTree>of() : group.plan().trees()) {
            reserve(group.publishedArcs(tree.source()), -oldMbps, netMbps);
        }
        reserve(alsoReleased, -oldMbps, netMbps);
        group.trees().forEach(tree -> reserve(tree.arcs(), group.bandwidthMbps(), netMbps));
        netMbps.values().removeIf(mbps -> Math.abs(mbps) <= BandwidthLedger.SLACK);
        // A removed group only releases, and after a restart nothing tells how much.
        return new PlanOrder.Step<>(pending, group.spec() == null ? Integer.MAX_VALUE : group.priority(), netMbps);
    }

    private void reserve(int[] arcs, double mbps, Map<Integer, Double> netMbps) {
        Topology topology = network.topology();
        for (int i = 0; mbps != 0 && i < arcs.length; i++) {
            if (topology.works(arcs[i]) && topology.capacityMbps(arcs[i]) < POSITIVE_INFINITY) {
                netMbps.merge(arcs[i], mbps, Double::sum);
            }
        }
    }

    private double spareMbps(int arc) {
        return network.topology().capacityMbps(arc) - network.ledger().reservedMbps(arc);
    }

    /** Lists a tree's links whose arcs are not among some others, the most downstream first. */
    private void listMissing(LinkChange.Op op, SourceTree tree, int[] arcs, int[] others, List<LinkChange> changes) {
        for (int arc : others) {
            listed.set(arc);
        }
        for (int i = arcs.length - 1; i >= 0; i--) {
            if (!listed.get(arcs[i])) {
                Hop hop = tree.links().get(i);
                changes.add(new LinkChange(op, tree.source(), hop.link(), hop.from(), hop.to()));
            }
        }
        for (int arc : others) {
            listed.clear(arc);
        }
    }

    private Plan publish(Pending pending) {
        Group group = pending.group();
        PlanContent content = pending.content();
        Plan plan = new Plan(
                id,
                group.id(),
                ++version,
                group.plan() == null ? null : group.plan().version(),
                content.status(),
                content.cost(),
                pending.note().lowerBound(),
                content.status() == Status.REMOVED && group.plan() != null
                        ? group.plan().address()
                        : content.address(),
                content.trees(),
                content.unserved(),
                pending.changes(),
                pending.note().cause(),
                content.drained(),
                content.twin());
        movedMembers += pending.note().movedMembers();
        Fact.OfPlan fact = new Fact.OfPlan(plan);
        if (plan.status() == Status.REMOVED) {
            group.publish(null);
            listener.deleted(fact.key());
        } else {
            group.publish(plan);
            listener.stored(fact);
        }
        return plan;
    }
}
