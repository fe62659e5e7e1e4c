package dev.coppice.service.task;

import dev.coppice.deployment.Failures;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.store.Fact;
import dev.coppice.service.live.FlapDamper;
import dev.coppice.service.live.LiveNetwork;
import dev.coppice.service.live.Networks;
import dev.coppice.service.store.FactStore;
import dev.coppice.text.Wording;
import java.lang.System.Logger.Level;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A live network tied to the store and the topics. What its planner does is held back until the call has returned, so a
 * call that throws leaves the store as it was.
 */
final class StoredNetwork implements PlannerListener {
    private static final System.Logger LOG = System.getLogger(StoredNetwork.class.getName());

    /** So many plans are worth sharing among the cores, and Kafka sends them while the next are encoded. */
    private static final int ENCODED_AT_ONCE = 256;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Encoded(Plan plan, byte[] json, FactStore.Entry entry) {}

    private final String id;
    private final InstantSource clock;
    private final FactStore store;
    private final Outbox outbox;
    private final StoredFailures failures;
    private final FlapDamper damper;
    private final List<Plan> unpublished = new ArrayList<>();
    private final List<FactStore.Entry> unwritten = new ArrayList<>();
    private final List<String> unreported = new ArrayList<>();
    private final LiveNetwork live;
    private Fact.@Nullable OfProgress progress;

    /** Restores the network, and plans what had been applied but not planned, or a first slice of it. Writes nothing yet. */
    StoredNetwork(String id, boolean sliced, Networks shared, InstantSource clock, FactStore store, Outbox outbox) {
        this.id = id;
        this.clock = clock;
        this.store = store;
        this.outbox = outbox;
        failures = new StoredFailures(store.linkFailures(id));
        damper = failures.restore(shared.damping());
        live = new LiveNetwork(NetworkPlanner.restore(id, shared.options(), this, store.read(id)), damper, clock);
        plan(sliced);
    }

    LiveNetwork live() {
        return live;
    }

    void plan(boolean sliced) {
        unpublished.addAll(live.plan(sliced));
    }

    /**
     * Writes what an event has changed. Progress, which changes with most events, is written at the start and end of a
     * round: after a crash in between, any event of the round will do as the cause of its plans.
     *
     * @return false if a fact is too large for the store, and nothing has been written
     */
    boolean flushEvent(boolean startsRound) {
        for (FactStore.Entry entry : unwritten) {
            if (!store.takes(entry)) {
                return false;
            }
        }
        if (startsRound || !unpublished.isEmpty()) {
            flush();
        } else {
            writeFacts();
        }
        return true;
    }

    /** Writes all that the planner has done, within the task's transaction, and returns whether it had done anything. */
    boolean flush() {
        boolean any = !unpublished.isEmpty() || !unreported.isEmpty() || progress != null;
        for (int first = 0; first < unpublished.size(); first += ENCODED_AT_ONCE) {
            List<Plan> some = unpublished.subList(first, Math.min(first + ENCODED_AT_ONCE, unpublished.size()));
            Stream<Plan> plans = some.size() < ENCODED_AT_ONCE ? some.stream() : some.parallelStream();
            plans.map(this::encode).toList().forEach(this::publish);
        }
        unpublished.clear();
        unreported.forEach(message -> outbox.report(id, message));
        unreported.clear();
        if (progress != null) {
            store.write(FactStore.Entry.of(id, progress.key(), progress));
            progress = null;
        }
        return writeFacts() || any;
    }

    @Override
    public void stored(Fact fact) {
        if (fact instanceof Fact.OfProgress latest) {
            progress = latest;
        } else if (!(fact instanceof Fact.OfPlan)) {
            unwritten.add(FactStore.Entry.of(id, fact.key(), fact));
        }
        if (fact instanceof Fact.OfLink link) {
            damper.observe(link.spec().link(), link.down(), clock.instant());
        }
    }

    @Override
    public void deleted(Fact.Key key) {
        if (key.kind() != Fact.Kind.PLAN) {
            unwritten.add(FactStore.Entry.of(id, key, null));
        }
        if (key.kind() == Fact.Kind.LINK) {
            damper.forget(key.id());
        }
    }

    @Override
    public void failed(String group, RuntimeException fault) {
        String message = "planning group " + Wording.quote(group) + " of network " + Wording.quote(id) + " failed";
        LOG.log(Level.ERROR, message, fault);
        unreported.add(message + ": " + Failures.describe(fault));
    }

    private Encoded encode(Plan plan) {
        Fact fact = new Fact.OfPlan(plan);
        return new Encoded(
                plan,
                PlanWriter.json(plan),
                FactStore.Entry.of(id, fact.key(), plan.status() == Status.REMOVED ? null : fact));
    }

    // A plan that cannot be published is not stored, so the planner makes it again once it is restored under new
    // limits.
    private void publish(Encoded encoded) {
        Plan plan = encoded.plan();
        FactStore.Entry entry = encoded.entry();
        if (!store.takes(entry)) {
            outbox.reportTooLargeToStore(plan, entry.size());
        } else if (outbox.publish(plan, encoded.json()) || plan.status() == Status.REMOVED) {
            store.write(entry);
        }
    }

    private boolean writeFacts() {
        boolean any = !unwritten.isEmpty();
        unwritten.forEach(store::write);
        unwritten.clear();
        return failures.flush() || any;
    }
}
