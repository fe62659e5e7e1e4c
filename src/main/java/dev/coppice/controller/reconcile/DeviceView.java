package dev.coppice.controller.reconcile;

import dev.coppice.controller.device.Flow;
import dev.coppice.net.PortNames;
import java.util.Optional;

/** What a transition may know of the devices. */
public interface DeviceView {
    String deviceOf(String node);

    /** Spells the ports of nodes. */
    PortNames ports();

    /** Whether the device is connected, and answered when it was last read. */
    boolean isReachable(String device);

    /** Whether the device's flows have been read, and no write has been left in doubt since. */
    boolean isKnown(String device);

    /** Why this flow cannot be written now. */
    Optional<Obstacle> obstacleTo(Flow flow);
}
