package dev.coppice.controller.device;

import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import java.util.Collection;

/** What a target reports. Any thread may call it, and no call blocks. */
public interface TargetListener {
    /** These devices can be read and written, and what is known of their flows and ports may be out of date. */
    void connected(Collection<String> devices);

    /** The device cannot be read or written. It may well go on forwarding. */
    void disconnected(String device);

    /** The whole topology as it is seen now. Repeating one causes no events. */
    default void observed(ObservedTopology topology) {}

    /** The first host on a port has joined a channel, or the last one has left it. */
    default void subscription(DevicePort port, Channel channel, boolean joined) {}

    /** The device's hosts have all been asked, so a channel that has not been reported has no listener there. */
    default void surveyed(String device) {}
}
