package dev.coppice.service.task;

import dev.coppice.event.Event;
import dev.coppice.event.RejectedEventException;
import dev.coppice.service.kafka.Failures;
import dev.coppice.service.live.Networks;
import dev.coppice.service.store.FactStore;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.lang.System.Logger.Level;
import java.time.InstantSource;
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
    private final InstantSource clock;
    private final FactStore store;
    private final Outbox outbox;
    private final Map<String, StoredNetwork> byId = new HashMap<>();
    private final Set<StoredNetwork> unplanned = new LinkedHashSet<>();

    TaskNetworks(Networks shared, int partition, InstantSource clock, FactStore store, Outbox outbox) {
        this.shared = shared;
        this.clock = clock;
        this.store = store;
        this.outbox = outbox;
        Set<String> stored = store.networks();
        for (String network : stored) {
            if (shared.partitionOf(network) != partition) {
                throw new InputException(
                        "the network " + Wording.quote(network) + " is stored in partition " + partition
                                + ", where its events no longer go, since the topic of forwarded events has another number of"
                                + " partitions than at first; delete that topic, and create it again with the first number");
            }
        }
        stored.forEach(this::reload);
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
            network = known == null ? new StoredNetwork(event.network(), shared, clock, store, outbox) : known;
            network.live().apply(event);
        } catch (RejectedEventException e) {
            throw e;
        } catch (RuntimeException e) {
            String message = fault(event.network(), e);
            reload(event.network());
            throw new RejectedEventException(message);
        }
        if (!network.flushEvent(!unplanned.contains(network))) {
            if (known != null) {
                reload(event.network());
            }
            throw new RejectedEventException(
                    "event: too large for the store; raise the max.message.bytes of its changelog");
        }
        if (known == null) {
            add(network);
        }
        unplanned.add(network);
        shared.meters().applied();
    }

    /**
     * Plans and publishes for each network that has new events.
     *
     * @param urgentOnly whether crowds of less important groups may be left for the next call
     * @return whether any were
     */
    boolean plan(boolean urgentOnly) {
        boolean unfinished = false;
        List<StoredNetwork> due = List.copyOf(unplanned);
        unplanned.clear();
        for (StoredNetwork network : due) {
            long start = System.nanoTime();
            if (plan(network, urgentOnly)) {
                shared.meters().planned(network.live(), System.nanoTime() - start);
                network.flush();
                if (network.live().hasUnplanned()) {
                    unplanned.add(network);
                    unfinished = true;
                }
            }
        }
        return unfinished;
    }

    /** Publishes what no event has asked for just now, such as what a deep search has found. Returns whether it wrote. */
    boolean catchUp() {
        boolean wrote = !unplanned.isEmpty();
        plan(false);
        for (StoredNetwork network : List.copyOf(byId.values())) {
            if (network.live().hasBackgroundWork()) {
                wrote |= !plan(network, false) || network.flush();
            }
        }
        return wrote;
    }

    /** Whether {@link #catchUp} may yet have something to do. */
    boolean awaitsWork() {
        return !unplanned.isEmpty()
                || byId.values().stream()
                        .anyMatch(network -> network.live().awaitsBackgroundWork(shared.searchesWhenIdle()));
    }

    @Override
    public void close() {
        byId.values().forEach(network -> shared.remove(network.live()));
    }

    private boolean plan(StoredNetwork network, boolean urgentOnly) {
        try {
            long movedBefore = network.live().movedMembers();
            network.plan(urgentOnly);
            shared.meters().moved(network.live().movedMembers() - movedBefore);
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
            add(new StoredNetwork(id, shared, clock, store, outbox));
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
