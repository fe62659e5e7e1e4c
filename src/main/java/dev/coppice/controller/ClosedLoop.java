package dev.coppice.controller;

import dev.coppice.controller.device.ObservedTopology;
import dev.coppice.controller.device.TargetListener;
import dev.coppice.controller.sense.Sensing;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import java.util.Collection;

/** Hands what a target reports to the half that it concerns. */
public record ClosedLoop(Sensing sensing, Steering steering) implements TargetListener {
    @Override
    public void connected(Collection<String> devices) {
        steering.connected(devices);
    }

    @Override
    public void disconnected(String device) {
        steering.disconnected(device);
    }

    @Override
    public void observed(ObservedTopology topology) {
        sensing.observed(topology);
    }

    @Override
    public void subscription(DevicePort port, Channel channel, boolean joined) {
        sensing.subscription(port, channel, joined);
    }

    @Override
    public void surveyed(String device) {
        sensing.surveyed(device);
    }
}
