package dev.coppice.net;

import java.util.Comparator;

/** One port of one device. */
public record DevicePort(String device, String port) implements Comparable<DevicePort> {
    private static final Comparator<DevicePort> ORDER =
            Comparator.comparing(DevicePort::device).thenComparing(DevicePort::port, PortNames.ORDER);

    @Override
    public int compareTo(DevicePort other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return "port " + port + " of " + device;
    }
}
