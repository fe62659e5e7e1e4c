package dev.coppice.planner.state;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.MembershipAction;
import dev.coppice.event.TopologyAction;
import dev.coppice.plan.Cause;
import dev.coppice.planner.store.FactListener;
import java.util.List;

/** Applies events to a network, and puts the groups that they concern in its queue. */
public final class EventApplier {
    private final Network network;
    private final TopologyEditor topology;
    private final MembershipEditor membership;

    public EventApplier(Network network, FactListener listener) {
        this.network = network;
        topology = new TopologyEditor(network, listener);
        membership = new MembershipEditor(network, listener);
    }

    /** Applies all of an action, or throws {@link RejectedEventException} and applies nothing. */
    public void apply(Action action, Cause cause) {
        Precheck.check(network, action);
        for (Action step : action instanceof Batch batch ? batch.events() : List.of(action)) {
            if (step instanceof MembershipAction change) {
                membership.apply(change, cause);
            } else {
                topology.apply((TopologyAction) step, cause);
            }
        }
    }

    /** Does nothing if the link is unknown. */
    public void shun(String link, boolean shunned, Cause cause) {
        topology.shun(link, shunned, cause);
    }

    /** What the topology's edits since the last call have made possible. */
    public ImprovedLinks finishTopology() {
        return topology.finish();
    }
}
