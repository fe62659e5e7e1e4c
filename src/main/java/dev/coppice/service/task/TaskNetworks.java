package dev.coppice.service.task;

import dev.coppice.deployment.Failures;
import dev.coppice.event.Event;
import dev.coppice.event.RejectedEventException;
import dev.coppice.planner.store.Fact;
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
 * stops no other. Only a network that holds anything has a planner.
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
        Map<String, Boolean> stored = store.networks();
        for (String network : stored.keySet()) {
            if (shared.partitionOf(network) != partition) {
                throw new InputException(
                        "the network " + Wording.quote(network) + " is stored in partition " + partition
                                + ", where its events no longer go, since the topic of forwarded events has another number of"
                                + " partitions than at first; delete that topic, and create it again with the first number");
            }
        }
        stored.forEach((network, inUse) -> {
            if (inUse) {
                load(network, /* sliced= */ true);
            } else {
                shared.addEmptied(network, (Fact.OfProgress) store.read(network).get(0));
            }
        });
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
            network = known == null ? new StoredNetwork(event.network(), false, shared, clock, store, outbox) : known;
            network.live().apply(event);
        } catch (RejectedEventException e) {
            throw e;
        } catch (RuntimeException e) {
            String message = fault(event.network(), e);
            reload(event.network());
            throw new RejectedEventException(message);
        }
        if (known == null && network.live().remainsIfEmpty().isPresent()) {
            shared.meters().applied();
            return;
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
        dropIfEmpty(network);
        shared.meters().applied();
    }

    /**
     * Plans and publishes a slice for each network that has new events.
     *
     * @return whether any has more to plan
     */
    boolean plan() {
        List<StoredNetwork> due = List.copyOf(unplanned);
        unplanned.clear();
        for (StoredNetwork network : due) {
            long start = System.nanoTime();
            if (plan(network)) {
                shared.meters().planned(network.live(), System.nanoTime() - start);
                network.flush();
                dropIfEmpty(network);
            }
        }
        return !unplanned.isEmpty();
    }

    /** Publishes what no event has asked for just now, such as what a deep search has found. Returns whether it wrote. */
    boolean catchUp() {
        boolean wrote = !unplanned.isEmpty();
        plan();
        for (StoredNetwork network : List.copyOf(byId.values())) {
            if (network.live().hasBackgroundWork()) {
                wrote |= !plan(network) || network.flush();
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

    private boolean plan(StoredNetwork network) {
        try {
            long movedBefore = network.live().movedMembers();
            network.plan(true);
            if (network.live().hasUnplanned()) {
                unplanned.add(network);
            }
            shared.meters().moved(network.live().movedMembers() - movedBefore);
            return true;
        } catch (RuntimeException e) {
            outbox.report(network.live().id(), fault(network.live().id(), e));
            reload(network.live().id());
            return false;
        }
    }

    /** Its next event restores it, with its version, from the store. */
    private void dropIfEmpty(StoredNetwork network) {
        network.live().remainsIfEmpty().ifPresent(remains -> {
            network.flush();
            shared.addEmptied(network.live().id(), remains);
            shared.remove(network.live());
            byId.remove(network.live().id());
            unplanned.remove(network);
        });
    }

    private void reload(String id) {
        StoredNetwork broken = byId.remove(id);
        if (broken != null) {
            unplanned.remove(broken);
            shared.remove(broken.live());
        }
        // Whole, since a fault in a later slice would bring it back here without end.
        load(id, /* sliced= */ false);
    }

    private void load(String id, boolean sliced) {
        try {
            add(new StoredNetwork(id, sliced, shared, clock, store, outbox));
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
