package dev.coppice.controller.source;

import dev.coppice.net.DevicePort;
import java.util.Map;
import java.util.Set;

/**
 * Where each port leads, which entries do not say.
 *
 * @param peers the far end of each link's port
 * @param down the ports whose links carry nothing
 */
public record LinkMap(Map<DevicePort, DevicePort> peers, Set<DevicePort> down) {
    public static final LinkMap UNKNOWN = new LinkMap(Map.of(), Set.of());
}
