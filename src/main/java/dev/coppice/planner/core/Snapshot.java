package dev.coppice.planner.core;

import dev.coppice.event.Event;
import dev.coppice.plan.Plan;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.store.Fact;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A network's state at one moment, on which any thread can try things out. */
public record Snapshot(String network, PlannerOptions options, List<Fact> facts) {
    /** The plans that some events would change, the totals around them, and how many members they take off a path that works. */
    public record WhatIf(Totals before, Totals after, List<Plan> plans, int linkChanges, long movedMembers) {}

    static Snapshot of(String id, PlannerOptions options, Network network, Fact.OfProgress progress) {
        List<Fact> facts = new ArrayList<>();
        facts.add(progress);
        network.topology().nodes().forEach(node -> facts.add(node.fact()));
        network.topology().links().forEach(link -> facts.add(link.fact()));
        facts.addAll(network.ports().all());
        for (Group group : network.groups().values()) {
            if (group.spec() != null) {
                facts.add(new Fact.OfGroup(group.spec(), false, null, group.downSources(), group.downReasons()));
            }
            group.members().forEach(member -> facts.add(new Fact.OfMember(member.spec())));
            if (group.plan() != null) {
                facts.add(new Fact.OfPlan(group.plan()));
            }
        }
        return new Snapshot(id, options, Collections.unmodifiableList(facts));
    }

    /**
     * Applies events to a copy, in order, and plans once. Takes time in the size of the snapshot.
     *
     * @throws RejectedEventException if an event does not fit the network
     */
    public WhatIf whatIf(List<Event> events) {
        NetworkPlanner copy = NetworkPlanner.restore(network, options, PlannerListener.DEFAULT, facts);
        copy.plan();
        Totals before = copy.view().totals();
        long movedBefore = copy.movedMembers();
        events.forEach(copy::apply);
        List<Plan> plans = copy.plan();
        int linkChanges = plans.stream().mapToInt(plan -> plan.changes().size()).sum();
        return new WhatIf(before, copy.view().totals(), plans, linkChanges, copy.movedMembers() - movedBefore);
    }
}
