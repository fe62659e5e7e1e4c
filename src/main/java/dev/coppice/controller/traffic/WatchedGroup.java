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
    /** A source that has all that an entry needs. */
    record HeadEnd(String group, Source source, EntryKey root) {
        String node() {
            return source.node();
        }
    }

    static WatchedGroup of(GroupChannels spec, DeviceNames names, PortNames ofDevices) {
        return new WatchedGroup(
                spec,
                IpAddress.parse(spec.address()).stream()
                        .flatMap(address -> spec.sources().stream()
                                .flatMap(source -> SourceRoots.of(
                                        source, address, names.deviceOf(source.node()), names.ofNodes(ofDevices))
                                        .map(root -> new HeadEnd(spec.group(), source, root))
                                        .stream()))
                        .toList());
    }

    String id() {
        return spec.group();
    }

    Optional<HeadEnd> headEndAt(String node) {
        return headEnds.stream().filter(headEnd -> headEnd.node().equals(node)).findFirst();
    }
}
