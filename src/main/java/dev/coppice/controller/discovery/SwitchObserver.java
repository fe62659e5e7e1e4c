package dev.coppice.controller.discovery;

import dev.coppice.controller.packet.MalformedPacketException;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortTable;
import dev.coppice.net.VlanPort;
import java.util.Set;

/** What a source is told of the switches, on their one thread. */
interface SwitchObserver {
    /** Its live ports have been announced just before. */
    default void connected(String device, boolean returnsProbes) {}

    /** All ports of a switch, before any of them is announced and whenever they change. */
    default void ports(String device, PortTable table) {}

    /** Its ports stay as they are, since it may go on forwarding. */
    default void disconnected(String device) {}

    /** The port has come up, or its switch has connected again. Its speed is 0 if that is not known. */
    void portUp(DevicePort port, double speedMbps);

    void portDown(DevicePort port);

    /** The frame has had its tag taken off. */
    void received(VlanPort port, byte[] frame) throws MalformedPacketException;

    /** A {@linkplain Ticks tick} passes for the switches that have answered since the last. */
    void tick(Set<String> answered);

    /** All that happened together has been told. */
    default void flush() {}
}
