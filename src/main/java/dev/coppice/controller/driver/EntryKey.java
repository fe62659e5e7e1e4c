package dev.coppice.controller.driver;

import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.net.VlanPort;

/** What an entry matches. A device has one entry at most for each. */
public record EntryKey(String device, Channel channel, Input input) {
    /** The group's address, which is all that an entry says of its group. */
    public IpAddress address() {
        return channel.group();
    }

    public DevicePort arrival() {
        return new DevicePort(device, input.port());
    }

    /** Whether it takes packets that no device has labelled yet, as at the root of a versioned tree. */
    public boolean isPlain() {
        return input instanceof Input.Plain;
    }

    public int vlan() {
        return input instanceof Input.Plain plain ? plain.vlan() : VlanPort.NO_VLAN;
    }

    public int label() {
        return input instanceof Input.Labelled labelled ? labelled.label() : ForwardingEntry.NO_LABEL;
    }
}
