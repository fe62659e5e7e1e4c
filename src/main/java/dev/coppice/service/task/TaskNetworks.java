package dev.coppice.service.task;

import dev.coppice.event.Event;
import dev.coppice.event.RejectedEventException;
import dev.coppice.io.text.InputException;
import dev.coppice.io.text.Wording;
import dev.coppice.service.kafka.Failures;
import dev.coppice.service.live.Networks;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The networks of one task. A planner that throws is replaced by one restored from the store, so a fault in one network
 * stops no other.
 */
final class TaskNetworks implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(TaskNetworks.class.getName());

    private final Networks shared;
    private final FactStore store;
    private final Outbox outbox;
    private final Map<String, StoredNetwork> byId = new HashMap<>();
    private final Set<StoredNetwork> unplanned = new LinkedHashSet<>();

    TaskNetworks(Networks shared, FactStore store, Outbox outbox) {
        this.shared = shared;
        this.store = store;
        this.outbox = outbox;
        store.networks().forEach(this::reload);
    }

    /**
     * Applies an event and stores its facts.
     *
     * @throws RejectedEventException if it has changed nothing
     */
    void apply(Event event) {
        StoredNetwork known = byId.get(event.network());
        StoredNetwork network;
        try {
            network = known == null ? new StoredNetwork(event.network(), shared.policy(), store, outbox) : known;
            network.live().apply(event);
        } catch (RejectedEventException e) {
            throw e;
        } catch (RuntimeException e) {
            String message = fault(event.network(), e);
            reload(event.network());
            throw new RejectedEventException(message);
        }
        if (known == null) {
            add(network);
        }
        network.flushEvent(unplanned.add(network) || known == null);
        shared.meters().applied();
    }

    /** Plans and publishes for each network that has new events. */
    void plan() {
        List<StoredNetwork> due = List.copyOf(unplanned);
        unplanned.clear();
        for (StoredNetwork network : due) {
            long start = System.nanoTime();
            if (plan(network)) {
                shared.meters().planned(network.live(), System.nanoTime() - start);
                network.flush();
            }
        }
    }

    /** Publishes what the idle search has found or a replaced planner has planned, and returns whether it wrote anything. */
    boolean takeFindings() {
        boolean wrote = !unplanned.isEmpty();
        plan();
        for (StoredNetwork network : List.copyOf(byId.values())) {
            if (network.live().hasFindings()) {
                wrote |= !plan(network) || network.flush();
            }
        }
        return wrote;
    }

    /** Whether {@link #takeFindings} may yet have something to do. */
    boolean awaitsWork() {
        return !unplanned.isEmpty()
                || (shared.searchesWhenIdle()
                        && byId.values().stream()
                                .anyMatch(network -> network.live().awaitsFindings()));
    }

    @Override
    public void close() {
        byId.values().forEach(network -> shared.remove(network.live()));
    }

    private boolean plan(StoredNetwork network) {
        try {
            network.plan();
            return true;
        } catch (RuntimeException e) {
            outbox.report(network.live().id(), fault(network.live().id(), e));
            reload(network.live().id());
            return false;
        }
    }

    private void reload(String id) {
        StoredNetwork broken = byId.remove(id);
        if (broken != null) {
            unplanned.remove(broken);
            shared.remove(broken.live());
        }
        try {
            add(new StoredNetwork(id, shared.policy(), store, outbox));
        } catch (InputException unreadable) {
            throw unreadable;
        } catch (RuntimeException e) {
            // Its next event tries again.
            fault(id, e);
            shared.meters().faulted();
        }
    }

    private void add(StoredNetwork network) {
        byId.put(network.live().id(), network);
        unplanned.add(network);
        shared.add(network.live());
    }

    private static String fault(String network, RuntimeException cause) {
        String message = "the planner of network " + Wording.quote(network) + " failed";
        LOG.log(Level.ERROR, message, cause);
        return message + ": " + Failures.describe(cause);
    }
}
