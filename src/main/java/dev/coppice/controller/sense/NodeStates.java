package dev.coppice.controller.sense;

import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;

/** Adds the nodes of new devices, sets nodes up and down, and drains a device that forwards but cannot be changed. */
final class NodeStates {
    /** A drain waits for a heartbeat to name it as ours, or after a crash it would pass for an operator's, and stay. */
    private static final Duration BEFORE_DRAINING = Duration.ofSeconds(2);

    private final KnownTopology known;
    private final Set<String> ownDrains;
    private final LongSupplier clockNanos;
    private final Map<String, Long> unmanagedNanos = new HashMap<>();

    NodeStates(KnownTopology known, Set<String> ownDrains, LongSupplier clockNanos) {
        this.known = known;
        this.ownDrains = ownDrains;
        this.clockNanos = clockNanos;
    }

    /** A drain is ours until the service too has it no longer. */
    void described(Set<String> drained) {
        ownDrains.removeIf(node ->
                !known.drainedNodes.contains(node) && !unmanagedNanos.containsKey(node) && !drained.contains(node));
    }

    void update(ObservedTopology observed) {
        DeviceNames names = known.names();
        observed.devices().stream()
                .sorted()
                .flatMap(device -> names.nodeOf(device).stream())
                .filter(node -> !known.nodes.contains(node))
                .forEach(node -> known.send(new NodeUpsert(node)));
        for (String node : known.nodes) {
            String device = names.claimedBy(node);
            boolean present = observed.devices().contains(device);
            boolean unmanaged = observed.unmanaged().contains(device);
            if ((present || unmanaged) && !names.isDisplaced(node)) {
                if (known.downNodes.contains(node)) {
                    known.send(new NodeUp(node));
                }
            } else if (!known.downNodes.contains(node)
                    && (present || observed.isDead().test(device))) {
                known.send(new NodeDown(node));
            }
            updateDrain(node, present, unmanaged);
        }
    }

    private void updateDrain(String node, boolean present, boolean unmanaged) {
        boolean drained = known.drainedNodes.contains(node);
        if (unmanaged && !drained) {
            ownDrains.add(node);
            long now = clockNanos.getAsLong();
            if (now - unmanagedNanos.computeIfAbsent(node, id -> now) >= BEFORE_DRAINING.toNanos()) {
                known.send(new NodeDrain(node));
            }
            return;
        }
        unmanagedNanos.remove(node);
        if (present && drained && ownDrains.contains(node)) {
            known.send(new NodeUndrain(node));
        }
    }
}
