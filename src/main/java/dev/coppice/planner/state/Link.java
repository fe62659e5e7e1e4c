package dev.coppice.planner.state;

import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.plan.Hop;
import dev.coppice.planner.store.Fact;
import dev.coppice.solver.graph.Graph;

/** A link and its edge in the graph. All plans share its two hops. */
public record Link(int edge, LinkUpsert spec, boolean down, int arcFromA, Hop fromA, Hop fromB) {
    static Link of(int arcFromA, LinkUpsert spec, boolean down) {
        return new Link(
                Graph.edgeOf(arcFromA),
                spec,
                down,
                arcFromA,
                new Hop(spec.link(), spec.a(), spec.b(), spec.aPort(), spec.bPort()),
                new Hop(spec.link(), spec.b(), spec.a(), spec.bPort(), spec.aPort()));
    }

    public double capacityMbps() {
        return spec.capacityMbps() == null ? Double.POSITIVE_INFINITY : spec.capacityMbps();
    }

    public Fact.OfLink fact() {
        return new Fact.OfLink(spec, down);
    }
}
