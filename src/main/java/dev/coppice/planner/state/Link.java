package dev.coppice.planner.state;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.Reverse;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.plan.Hop;
import dev.coppice.planner.store.Fact;
import dev.coppice.solver.graph.Graph;
import java.util.Objects;

/** A link and its two arcs in the graph. All plans share its two hops. */
public record Link(Fact.OfLink fact, int arcFromA, Direction fromA, Direction fromB) {
    /** The link's values one way. The capacity is infinite if it has none. */
    public record Direction(Hop hop, double cost, double delayMs, double capacityMbps) {
        boolean beatsInAnyWay(Direction other) {
            return cost < other.cost || delayMs < other.delayMs || capacityMbps > other.capacityMbps;
        }
    }

    static Link of(Fact.OfLink fact, int arcFromA) {
        LinkUpsert spec = fact.spec();
        Reverse reverse = Objects.requireNonNullElse(spec.reverse(), new Reverse(null, null, null));
        Direction forth = new Direction(
                new Hop(spec.link(), spec.a(), spec.b(), spec.aPort(), spec.bPort()),
                spec.cost(),
                spec.delayMs(),
                Objects.requireNonNullElse(spec.capacityMbps(), POSITIVE_INFINITY));
        Direction back = new Direction(
                new Hop(spec.link(), spec.b(), spec.a(), spec.bPort(), spec.aPort()),
                Objects.requireNonNullElse(reverse.cost(), forth.cost()),
                Objects.requireNonNullElse(reverse.delayMs(), forth.delayMs()),
                Objects.requireNonNullElse(reverse.capacityMbps(), forth.capacityMbps()));
        return new Link(fact, arcFromA, forth, back);
    }

    public LinkUpsert spec() {
        return fact.spec();
    }

    public int edge() {
        return Graph.edgeOf(arcFromA);
    }

    public Direction along(int arc) {
        return arc == arcFromA ? fromA : fromB;
    }
}
