package dev.coppice.planner;

import dev.coppice.event.Event;
import dev.coppice.event.Rearrange;
import dev.coppice.plan.Plan;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import java.util.List;

/**
 * Keeps one network's multicast trees: events in, changed plans out. The same events and seed give the same plans. One
 * thread at a time may use it.
 *
 * <pre>{@code
 * Planner planner = new Planner("eu");
 * planner.apply(new Event("eu", new LinkUpsert("fra-ams", "fra", "ams", 364)));
 * planner.apply(new Event("eu", new GroupUpsert("sport-1", new Source("fra"))));
 * planner.apply(new Event("eu", new MemberJoin("sport-1", "olt-12", "ams")));
 * List<Plan> plans = planner.plan();
 * }</pre>
 */
public final class Planner {
    private final NetworkPlanner core;

    public Planner(String network) {
        this(network, Rearrange.BALANCED, 0);
    }

    /**
     * Creates a planner of an empty network.
     *
     * @param rearrange the rule for groups that name none
     * @param seed of the random choices in searches
     */
    public Planner(String network, Rearrange rearrange, long seed) {
        core = new NetworkPlanner(network, PlannerOptions.of(rearrange, seed), PlannerListener.DEFAULT);
    }

    /**
     * Takes an event in, to be planned by the next {@link #plan}.
     *
     * @throws RejectedEventException if the event does not fit the network, which is then unchanged
     */
    public void apply(Event event) {
        core.apply(event);
    }

    /** The plans that the events since the last call have changed, in the order in which to apply them. */
    public List<Plan> plan() {
        return core.plan();
    }

    /** The latest plan of each group, in the order of their ids. */
    public List<Plan> currentPlans() {
        return core.view().plans().toList();
    }

    /**
     * The plans that these events would cause. Nothing changes.
     *
     * @throws RejectedEventException if an event does not fit the network
     */
    public List<Plan> whatIf(List<Event> events) {
        return core.snapshot().whatIf(events).plans();
    }
}
