package dev.coppice.controller.rest;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.source.ObservedLink;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The requests of one kind of controller. They block, and fail with {@link DeviceException}. */
public interface ControllerApi {
    /**
     * The devices that the controller is connected to, and the links that it has found.
     *
     * @param arcs each direction of a link by itself
     */
    record Inventory(Set<String> devices, List<ObservedLink> arcs) {}

    /**
     * One device's flows of this network.
     *
     * @param inForce those that the device is known to have
     * @param failed those that the controller has given up on
     * @param unconfirmed what else the controller holds for the device, the failed ones included
     */
    record Table(Set<ForwardingEntry> inForce, Set<ForwardingEntry> failed, Set<ForwardingEntry> unconfirmed) {}

    Abilities abilities();

    Inventory inventory();

    /** False if the port is up, or if the controller does not say. */
    boolean isDown(DevicePort port);

    /** Whether an id can be that of a device, as opposed to a node that the controller knows nothing of. */
    boolean isDevice(String id);

    PortNames ports();

    /** Reads a device's flows in full, and puts right what the controller itself needs. */
    Table audit(String device);

    /** Reads enough to tell whether changes have taken effect. */
    Table check(String device);

    /** Hands changes to the controller, which installs them later. Returns those that it will not take, with the reason. */
    Map<EntryChange, String> store(String device, List<EntryChange> changes);

    /** How long a stored change may take to show as in force. */
    Duration patience();
}
