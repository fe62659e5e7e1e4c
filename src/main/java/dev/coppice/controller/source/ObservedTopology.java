package dev.coppice.controller.source;

import dev.coppice.net.DevicePort;
import dev.coppice.net.PortTable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a source knows of the topology at one moment. What it neither lists nor rules out keeps its state, which is how a
 * source that has just started, or cannot see a part of the network, sets nothing down. The predicates are asked on another
 * thread.
 *
 * @param devices those that are up
 * @param unmanaged those that still forward, but have taken no changes for so long that plans should keep off them
 * @param links each once
 * @param isDead whether a device that is not listed is down; it is also asked of nodes that are no devices of this source
 * @param isCut whether two ports, at which no listed link ends, are known to have no working link between them
 * @param ports by device, as far as the source knows them
 */
public record ObservedTopology(
        Set<String> devices,
        Set<String> unmanaged,
        List<ObservedLink> links,
        Predicate<String> isDead,
        BiPredicate<DevicePort, DevicePort> isCut,
        Map<String, PortTable> ports) {
    public static final ObservedTopology NOTHING =
            new ObservedTopology(Set.of(), Set.of(), List.of(), device -> false, (a, b) -> false, Map.of());

    public ObservedTopology {
        devices = Set.copyOf(devices);
        unmanaged = Set.copyOf(unmanaged);
        links = List.copyOf(links);
        ports = Map.copyOf(ports);
    }

    /** Why nothing passes a port, if that is known to be so. */
    public Optional<String> faultOf(DevicePort port) {
        return Optional.ofNullable(ports.get(port.device())).flatMap(table -> table.faultOf(port.port()));
    }

    public Optional<PortTable.PortState> stateOf(DevicePort port) {
        return Optional.ofNullable(ports.get(port.device())).flatMap(table -> table.find(port.port()));
    }

    /** What two sources see together. What one of them sees working counts for more than what the other misses. */
    public ObservedTopology and(ObservedTopology other) {
        Set<String> up = new HashSet<>(devices);
        up.addAll(other.devices);
        Set<String> forwarding = new HashSet<>(unmanaged);
        forwarding.addAll(other.unmanaged);
        forwarding.removeAll(up);
        Map<String, PortTable> tables = new HashMap<>(other.ports);
        tables.putAll(ports);
        Set<Set<DevicePort>> seen = new HashSet<>();
        return new ObservedTopology(
                up,
                forwarding,
                Stream.concat(links.stream(), other.links.stream())
                        .filter(link -> seen.add(link.ends()))
                        .toList(),
                isDead.or(other.isDead).and(device -> !forwarding.contains(device)),
                isCut.or(other.isCut),
                tables);
    }
}
