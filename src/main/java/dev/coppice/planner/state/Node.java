package dev.coppice.planner.state;

import dev.coppice.planner.store.Fact;

/** A node and its vertex in the graph. */
public record Node(int vertex, Fact.OfNode fact) {
    public String id() {
        return fact.spec().node();
    }
}
