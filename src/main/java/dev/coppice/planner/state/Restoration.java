package dev.coppice.planner.state;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.plan.Cause;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.plan.Unserved;
import dev.coppice.planner.store.Fact;
import dev.coppice.solver.graph.Graph;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;

/**
 * Rebuilds a network from its facts. The trees come from the last plans, which may be older than the other facts, so
 * each group is put in the queue to be checked. A group that is sound comes through that unchanged.
 */
public final class Restoration {
    private final Network network;
    private final Topology topology;
    private final Cause cause;

    private Restoration(Network network, Cause cause) {
        this.network = network;
        this.topology = network.topology();
        this.cause = cause;
    }

    /** Fills an empty network. */
    public static void restore(Network network, Collection<? extends Fact> facts, Cause cause) {
        Restoration restoration = new Restoration(network, cause);
        facts.stream().sorted(Comparator.comparing(fact -> fact.key().kind())).forEachOrdered(restoration::add);
        for (Link link : network.topology().links()) {
            Preemption.relieve(network, link.arcFromA(), cause);
            Preemption.relieve(network, Graph.reverse(link.arcFromA()), cause);
        }
        network.blocked().noteMovements(cause);
        network.groups().values().stream()
                .filter(group -> group.spec() == null)
                .forEach(restoration::offerArcsOfRemoved);
    }

    /** How much a removed group had reserved is no longer known. */
    private void offerArcsOfRemoved(Group group) {
        group.trees().stream()
                .flatMapToInt(tree -> Arrays.stream(tree.arcs()))
                .filter(topology::works)
                .forEach(arc -> network.detoured().released(arc, POSITIVE_INFINITY));
    }

    private void add(Fact fact) {
        if (fact instanceof Fact.OfNode node) {
            topology.put(node);
        } else if (fact instanceof Fact.OfLink link) {
            topology.put(link);
        } else if (fact instanceof Fact.OfPort port) {
            network.ports().put(port);
        } else if (fact instanceof Fact.OfGroup stored) {
            Group group = network.open(stored.spec().group());
            network.define(group, stored.spec());
            group.setDownSources(stored.downSources(), stored.downReasons());
            request(group);
            group.setOptimizeCause(stored.optimize() ? new Cause("group.optimize", stored.optimizeId()) : null);
        } else if (fact instanceof Fact.OfMember member) {
            network.open(member.spec().group()).put(new Member(member.spec()));
        } else if (fact instanceof Fact.OfPlan stored) {
            add(network.open(stored.plan().group()), stored.plan());
        }
    }

    private void add(Group group, Plan plan) {
        RepairRequest request = request(group);
        group.setTrees(
                plan.trees().stream().map(tree -> add(group, tree, request)).toList());
        for (Unserved entry : plan.unserved()) {
            Member member = group.member(entry.member());
            if (member != null && member.isOptional() == (entry.reason() == Reason.DECLINED)) {
                member.refuse(entry);
            }
        }
        group.publish(plan);
        if (group.bandwidthMbps() > 0) {
            network.detoured().addRestored(group);
        }
    }

    private GroupTree add(Group group, SourceTree tree, RepairRequest request) {
        GroupTree route = new GroupTree(group, tree.source());
        int[] arcs = tree.links().stream().mapToInt(topology::arcOf).toArray();
        network.ledger().book(route, new GroupTree.Shape(arcs, Double.POSITIVE_INFINITY));
        for (Served entry : tree.members()) {
            Member member = group.member(entry.member());
            int vertex = topology.vertexOf(entry.node());
            if (member == null || group.spec() == null || !member.serve(route, vertex, entry.node())) {
                Member gone = new Member(new MemberJoin(group.id(), entry.member(), entry.node()));
                gone.serve(route, vertex, entry.node());
                request.departed.add(gone);
            }
        }
        return route;
    }

    private RepairRequest request(Group group) {
        RepairRequest request = network.queue().add(group, cause);
        request.reachChanged = true;
        request.restored = true;
        return request;
    }
}
