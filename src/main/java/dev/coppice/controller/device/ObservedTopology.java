package dev.coppice.controller.device;

import dev.coppice.net.DevicePort;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a target knows of the topology at one moment. What it neither lists nor rules out keeps its state, which is how a
 * target that has just started, or cannot see a part of the network, sets nothing down. The predicates are asked on another
 * thread.
 *
 * @param devices those that are up
 * @param links those that work in both directions, each once
 * @param isDead whether a device that is not listed is down; it is also asked of nodes that are no devices of this target
 * @param isCut whether two ports, at which no listed link ends, are known to have no working link between them
 */
public record ObservedTopology(
        Set<String> devices, List<Cable> links, Predicate<String> isDead, BiPredicate<DevicePort, DevicePort> isCut) {
    public static final ObservedTopology NOTHING =
            new ObservedTopology(Set.of(), List.of(), device -> false, (a, b) -> false);

    /** A working link. The capacity, if it is known, is given to a link that is new to the network. */
    public record Cable(
            DevicePort a, DevicePort b, @Nullable Double capacityMbps) {}

    public ObservedTopology {
        devices = Set.copyOf(devices);
        links = List.copyOf(links);
    }
}
