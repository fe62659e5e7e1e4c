package dev.coppice.planner.publish;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Source;
import dev.coppice.plan.Drained;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.plan.Status;
import dev.coppice.plan.Twin;
import dev.coppice.plan.Unserved;
import dev.coppice.planner.state.BandwidthLedger;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.GroupTree;
import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A group's trees and members in the terms of a plan. */
record PlanContent(
        Status status,
        double cost,
        @Nullable String address,
        List<SourceTree> trees,
        List<Unserved> unserved,
        @Nullable Drained drained,
        @Nullable Twin twin) {
    static final PlanContent REMOVED = new PlanContent(Status.REMOVED, 0, null, List.of(), List.of(), null, null);

    /** Renders a repaired group, with scratch space for each vertex. */
    static PlanContent of(Group group, GroupUpsert spec, Topology topology, double[] delays) {
        List<GroupTree> stored = group.trees();
        List<List<Member>> served = new ArrayList<>(stored.size());
        stored.forEach(groupTree -> served.add(new ArrayList<>()));
        List<Unserved> unserved = new ArrayList<>();
        boolean complete = true;
        for (Member member : group.members()) {
            if (member.tree() != null) {
                served.get(stored.indexOf(member.tree())).add(member);
            } else {
                unserved.add(Objects.requireNonNull(member.unserved()));
                complete &= member.isOptional();
            }
        }
        List<SourceTree> trees = new ArrayList<>(stored.size());
        double cost = 0;
        for (Source source : spec.sources()) {
            GroupTree groupTree = group.tree(source.node());
            if (groupTree != null) {
                trees.add(tree(source, groupTree.arcs(), served.get(stored.indexOf(groupTree)), topology, delays));
                for (int arc : groupTree.arcs()) {
                    cost += topology.cost(arc);
                }
            }
        }
        Status lacking = trees.isEmpty() ? Status.UNROUTED : Status.PARTIAL;
        return new PlanContent(
                complete ? Status.COMPLETE : lacking,
                cost,
                spec.address(),
                trees,
                unserved,
                drainedUnder(group, topology),
                group.twin());
    }

    boolean isShownBy(Plan plan) {
        return cost == plan.cost()
                && status == plan.status()
                && Objects.equals(address, plan.address())
                && Objects.equals(drained, plan.drained())
                && Objects.equals(twin, plan.twin())
                && unserved.equals(plan.unserved())
                && trees.equals(plan.trees());
    }

    private static @Nullable Drained drainedUnder(Group group, Topology topology) {
        if (!topology.hasDrains()) {
            return null;
        }
        Set<String> links = new TreeSet<>();
        Set<String> nodes = new TreeSet<>();
        for (GroupTree tree : group.trees()) {
            for (int arc : tree.arcs()) {
                Hop hop = topology.hop(arc);
                if (topology.isDrainedEdge(Graph.edgeOf(arc))) {
                    links.add(hop.link());
                }
                if (topology.isDrainedVertex(topology.graph().tail(arc))
                        && !hop.from().equals(tree.source())) {
                    nodes.add(hop.from());
                }
            }
        }
        return links.isEmpty() && nodes.isEmpty() ? null : new Drained(List.copyOf(links), List.copyOf(nodes));
    }

    private static SourceTree tree(
            Source source, int[] arcs, List<Member> members, Topology topology, double[] delays) {
        Graph graph = topology.graph();
        Hop[] hops = new Hop[arcs.length];
        double maxDelay = 0;
        delays[topology.liveVertex(source.node())] = 0;
        for (int i = 0; i < arcs.length; i++) {
            hops[i] = topology.hop(arcs[i]);
            delays[graph.head(arcs[i])] = delays[graph.tail(arcs[i])] + topology.delayMs(arcs[i]);
            maxDelay = Math.max(maxDelay, delays[graph.head(arcs[i])]);
        }
        Served[] served = new Served[members.size()];
        double load = 0;
        for (int i = 0; i < served.length; i++) {
            served[i] = Objects.requireNonNull(members.get(i).served());
            load += members.get(i).demand();
        }
        boolean underloaded = source.minLoad() != null && load < source.minLoad() - BandwidthLedger.SLACK;
        return new SourceTree(
                source.node(),
                source.address(),
                source.port(),
                load,
                underloaded,
                maxDelay,
                List.of(hops),
                List.of(served),
                source.vlan());
    }
}
