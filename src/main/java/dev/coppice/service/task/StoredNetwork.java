package dev.coppice.service.task;

import dev.coppice.io.text.Wording;
import dev.coppice.plan.Plan;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.store.Fact;
import dev.coppice.service.kafka.Failures;
import dev.coppice.service.live.LiveNetwork;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A live network tied to the store and the topics. What its planner does is held back until the call has returned, so a
 * call that throws leaves the store as it was.
 */
final class StoredNetwork implements PlannerListener {
    private static final System.Logger LOG = System.getLogger(StoredNetwork.class.getName());

    private static final Fact.Key PROGRESS = new Fact.Key(Fact.Kind.PROGRESS, "");

    private final FactStore store;
    private final Outbox outbox;
    private final List<Plan> unpublished = new ArrayList<>();
    private final List<String> unreported = new ArrayList<>();
    private final LiveNetwork live;
    private Map<Fact.Key, Optional<Fact>> unwritten = new LinkedHashMap<>();

    /** Restores the network, and plans what had been applied but not planned. Writes nothing yet. */
    StoredNetwork(String id, PlannerOptions policy, FactStore store, Outbox outbox) {
        this.store = store;
        this.outbox = outbox;
        live = new LiveNetwork(NetworkPlanner.restore(id, policy, this, store.read(id)));
        plan();
    }

    LiveNetwork live() {
        return live;
    }

    void plan() {
        unpublished.addAll(live.plan());
    }

    /**
     * Writes what an event has changed. Progress, which changes with most events, is written at the start and end of a
     * round: after a crash in between, any event of the round will do as the cause of its plans.
     */
    void flushEvent(boolean startsRound) {
        Optional<Fact> progress = startsRound || !unpublished.isEmpty() ? null : unwritten.remove(PROGRESS);
        flush();
        if (progress != null) {
            unwritten.put(PROGRESS, progress);
        }
    }

    /** Writes all that the planner has done, within the task's transaction, and returns whether it had done anything. */
    boolean flush() {
        boolean any = !unpublished.isEmpty() || !unwritten.isEmpty() || !unreported.isEmpty();
        for (Plan plan : unpublished) {
            Fact fact = new Fact.OfPlan(plan);
            byte[] json = outbox.publish(plan);
            // A plan is stored as it was published, and not at all if it could not be.
            if (unwritten.remove(fact.key(), Optional.of(fact)) && json != null) {
                store.write(live.id(), fact.key(), FactCodec.value(json));
            }
        }
        unwritten.forEach((key, fact) ->
                store.write(live.id(), key, fact.map(FactCodec::value).orElse(null)));
        unreported.forEach(message -> outbox.report(live.id(), message));
        unpublished.clear();
        // Clearing would cost each event the size of the largest round so far.
        unwritten = new LinkedHashMap<>();
        unreported.clear();
        return any;
    }

    @Override
    public void stored(Fact fact) {
        unwritten.put(fact.key(), Optional.of(fact));
    }

    @Override
    public void deleted(Fact.Key key) {
        unwritten.put(key, Optional.empty());
    }

    @Override
    public void failed(String group, RuntimeException fault) {
        String message =
                "planning group " + Wording.quote(group) + " of network " + Wording.quote(live.id()) + " failed";
        LOG.log(Level.ERROR, message, fault);
        unreported.add(message + ": " + Failures.describe(fault));
    }
}
