package dev.coppice.controller.source;

import dev.coppice.net.DevicePort;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A link that works in both directions. The capacity, if it is known, is given to a link that is new to the network. */
public record ObservedLink(
        DevicePort a, DevicePort b, @Nullable Double capacityMbps) {
    public Set<DevicePort> ends() {
        return Set.copyOf(List.of(a, b));
    }
}
