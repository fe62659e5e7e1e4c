package dev.coppice.net;

import org.jspecify.annotations.Nullable;

/** One VLAN on one port of a device. */
public record VlanPort(String device, String port, int vlan) {
    /** No tag, or one with a priority alone. */
    public static final int NO_VLAN = 0;

    public VlanPort(DevicePort port, int vlan) {
        this(port.device(), port.port(), vlan);
    }

    /** For the VLAN of an event or a plan. */
    public static int idOf(@Nullable Integer vlan) {
        return vlan == null ? NO_VLAN : vlan;
    }

    public @Nullable Integer vlanOrNull() {
        return vlan == NO_VLAN ? null : vlan;
    }

    public DevicePort devicePort() {
        return new DevicePort(device, port);
    }

    @Override
    public String toString() {
        return (vlan == NO_VLAN ? "" : "VLAN " + vlan + " on ") + devicePort();
    }
}
