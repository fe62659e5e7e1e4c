package dev.coppice.controller.transition;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.net.PortNames;
import java.util.Optional;

/** What the transition of one group address may know of the devices. */
public interface DeviceView {
    String deviceOf(String node);

    /** Spells the ports of nodes. */
    PortNames ports();

    LinkMap links();

    boolean can(Abilities.Feature feature);

    /** Whether the device is connected, and answered when it was last read. */
    boolean isReachable(String device);

    /**
     * Whether its entries for this address have been read, and no switch-over is in doubt. A device that loses its
     * connection stays known, since it goes on forwarding as it did.
     */
    boolean isKnown(String device);

    /** Why the device takes no write now. There is always a reason while it is not known. */
    Optional<Blocker> blockerOf(String device);

    /** Why this entry cannot be written now: its device's reason, or a refusal. */
    Optional<Blocker> blockerOf(EntryKey key);
}
