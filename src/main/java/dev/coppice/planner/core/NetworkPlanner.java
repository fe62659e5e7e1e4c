package dev.coppice.planner.core;

import dev.coppice.event.Event;
import dev.coppice.event.RejectedEventException;
import dev.coppice.plan.Cause;
import dev.coppice.plan.Plan;
import dev.coppice.planner.optimize.DeepSearch;
import dev.coppice.planner.optimize.DeepSearchQueue;
import dev.coppice.planner.publish.Publisher;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.repair.Repairer;
import dev.coppice.planner.state.EventApplier;
import dev.coppice.planner.state.ImprovedLinks;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.Restoration;
import dev.coppice.planner.store.Fact;
import dev.coppice.solver.search.MoveTally;
import dev.coppice.text.Wording;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Plans one network: events in, changed plans out. It knows no clock, so the same events give the same plans. One thread
 * at a time may use it.
 */
public final class NetworkPlanner {
    private final String id;
    private final PlannerOptions options;
    private final PlannerListener listener;
    private final Network network = new Network();
    private final MoveTally tally = new MoveTally();
    private final EventApplier applier;
    private final RepairScheduler scheduler;
    private final Publisher publisher;
    private final DeepSearchQueue deepSearches = new DeepSearchQueue(network);
    private final NetworkView view = new NetworkView(network, deepSearches);

    private Cause latestCause = Cause.RESTART;

    public NetworkPlanner(String network, PlannerOptions options, PlannerListener listener) {
        id = network;
        this.options = options;
        this.listener = listener;
        applier = new EventApplier(this.network, listener);
        publisher = new Publisher(network, this.network, listener);
        scheduler = new RepairScheduler(
                this.network, new Repairer(this.network, options, tally), publisher, deepSearches, listener);
    }

    /**
     * A planner that carries on from the facts that another has stored. Call {@link #plan} before reading from it: that
     * gives the plans for what had been applied but not planned, and usually none.
     */
    public static NetworkPlanner restore(
            String network, PlannerOptions options, PlannerListener listener, Collection<? extends Fact> facts) {
        NetworkPlanner planner = new NetworkPlanner(network, options, listener);
        for (Fact fact : facts) {
            if (fact instanceof Fact.OfProgress progress) {
                planner.publisher.resumeAfter(progress.version());
                planner.latestCause = progress.cause();
            } else if (fact instanceof Fact.OfPlan stored) {
                planner.publisher.resumeAfter(stored.plan().version());
            }
        }
        Restoration.restore(planner.network, facts, planner.latestCause);
        return planner;
    }

    public String network() {
        return id;
    }

    /**
     * Takes an event in, to be planned by the next {@link #plan}.
     *
     * @throws RejectedEventException if the event does not fit the network, which is then unchanged
     */
    public void apply(Event event) {
        if (!event.network().equals(id)) {
            throw new RejectedEventException(
                    "network: must be " + Wording.quote(id) + " here, but is " + Wording.quote(event.network()));
        }
        Cause cause = new Cause(event.action().type(), event.id());
        applier.apply(event.action(), cause);
        if (!cause.equals(latestCause)) {
            latestCause = cause;
            listener.stored(progress());
        }
    }

    /**
     * Makes a link one to stay off while any other will do, or an ordinary one again, from the next {@link #plan} on.
     * Does nothing if the link is unknown.
     */
    public void shun(String link, boolean shunned) {
        applier.shun(link, shunned, new Cause(shunned ? "link.shun" : "link.unshun", null));
    }

    /** The plans that the events since the last call have changed, in the order in which to apply them. */
    public List<Plan> plan() {
        return repair(null);
    }

    /**
     * Like {@link #plan}, but it stops where a crowd of groups of lower priority is next, so that the important plans need
     * not wait for theirs, after each slice of a large failure, and when the caller's time is up. Call it again while {@link #hasDue}.
     */
    public List<Plan> planSlice(BooleanSupplier timeIsUp) {
        return repair(timeIsUp);
    }

    public boolean hasDue() {
        return scheduler.hasDue();
    }

    private List<Plan> repair(@Nullable BooleanSupplier timeIsUp) {
        ImprovedLinks improved = applier.finishTopology();
        scheduler.repairDue(improved, latestCause, timeIsUp);
        List<Plan> plans = publisher.publish();
        if (!plans.isEmpty()) {
            listener.stored(progress());
        }
        if (!network.queue().hasParked() && !hasDue()) {
            network.topology().recycle();
        }
        return plans;
    }

    /** Whether it holds nothing but its version, so that it can be dropped and restored from that alone. */
    public boolean isEmpty() {
        return network.topology().nodes().isEmpty()
                && network.ports().isEmpty()
                && network.groups().isEmpty();
    }

    public NetworkView view() {
        return view;
    }

    /** How often this planner has taken a member off a path that still worked. It starts anew in a restored one. */
    public long movedMembers() {
        return publisher.movedMembers();
    }

    public MoveTally moves() {
        return tally;
    }

    /** The whole state, for any thread to read. It copies references only. */
    public Snapshot snapshot() {
        return Snapshot.of(id, options, network, progress());
    }

    /** A deep search for the group that has waited longest since it changed. Call it when all events are planned. */
    public Optional<DeepSearch> nextDeepSearch() {
        return deepSearches.next(options);
    }

    /** From now on {@link #plan} leaves each {@code group.optimize} to {@link #nextRequestedSearch}. */
    public void deferOptimizing() {
        scheduler.deferOptimizing();
    }

    /** Whether a deferred {@code group.optimize} waits for its search, or for the offer of its finding. */
    public boolean hasRequestedSearches() {
        return deepSearches.hasRequests();
    }

    /** The search for the oldest deferred {@code group.optimize}. Call it when all events are planned. */
    public Optional<DeepSearch> nextRequestedSearch() {
        return deepSearches.nextRequested(options);
    }

    /** Takes what a deep search found, if it is still of use. Returns the plans that follow, and often none. */
    public List<Plan> offer(DeepSearch.Finding finding) {
        deepSearches.accept(finding, listener);
        return plan();
    }

    public Fact.OfProgress progress() {
        return new Fact.OfProgress(publisher.version(), latestCause);
    }
}
