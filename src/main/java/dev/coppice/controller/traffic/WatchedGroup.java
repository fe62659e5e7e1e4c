package dev.coppice.controller.traffic;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.sense.DeviceNames;
import dev.coppice.controller.transition.SourceRoots;
import dev.coppice.event.Source;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import dev.coppice.status.GroupChannels;
import java.util.List;
import java.util.Optional;

/** A group with an address, and where its sources' packets come in. */
record WatchedGroup(GroupChannels spec, List<HeadEnd> headEnds) {
    /** A source with a port. One that its switch lacks keeps the name that it was given. */
    record HeadEnd(String group, Source source, EntryKey root) {
        String node() {
            return source.node();
        }
    }

    static WatchedGroup of(GroupChannels spec, DeviceNames names, PortNames ofDevices) {
        PortNames ports =
                (node, port) -> names.ofNodes(ofDevices).trySpell(node, port).orElse(port);
        return new WatchedGroup(
                spec,
                IpAddress.parse(spec.address()).stream()
                        .flatMap(address -> spec.sources().stream()
                                .flatMap(source -> SourceRoots.of(source, address, names.deviceOf(source.node()), ports)
                                        .map(root -> new HeadEnd(spec.group(), source, root))
                                        .stream()))
                        .toList());
    }

    /** Whether what its ports mean depends on the switches' names for them. */
    boolean namesAPort() {
        return spec.sources().stream().anyMatch(source -> source.port() != null && !PortNames.isNumber(source.port()));
    }

    String id() {
        return spec.group();
    }

    Optional<HeadEnd> headEndAt(String node) {
        return headEnds.stream().filter(headEnd -> headEnd.node().equals(node)).findFirst();
    }
}
