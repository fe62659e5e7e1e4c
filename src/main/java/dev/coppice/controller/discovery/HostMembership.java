package dev.coppice.controller.discovery;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.packet.MalformedPacketException;
import dev.coppice.controller.packet.ReportParser;
import dev.coppice.controller.packet.Wire;
import dev.coppice.controller.source.MembershipSource;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Is the querier on every port that has no link, and reports what the hosts there have joined. */
final class HostMembership implements SwitchObserver {
    private final HostLimits limits;
    private final Discovery.Switches switches;
    private final Predicate<DevicePort> isLinked;
    private final Drops drops;
    private final Map<DevicePort, PortQuerier> queriers = new HashMap<>();
    private final Map<String, Integer> ticksConnected = new HashMap<>();
    private MembershipSource.@Nullable Listener listener;

    HostMembership(HostLimits limits, Discovery.Switches switches, Predicate<DevicePort> isLinked, Drops drops) {
        this.limits = limits;
        this.switches = switches;
        this.isLinked = isLinked;
        this.drops = drops;
    }

    /** Comes before any word of the switches. */
    void reportTo(MembershipSource.Listener newListener) {
        listener = newListener;
    }

    boolean hasListeners(DevicePort port) {
        PortQuerier querier = queriers.get(port);
        return querier != null && querier.hasListeners();
    }

    @Override
    public void connected(String device, boolean returnsProbes) {
        ticksConnected.put(device, 0);
    }

    @Override
    public void portUp(DevicePort port, double speedMbps) {
        queriers.computeIfAbsent(port, this::newQuerier).restart();
    }

    @Override
    public void portDown(DevicePort port) {
        requireNonNull(queriers.remove(port)).leaveAll();
    }

    @Override
    public void received(DevicePort port, byte[] frame) throws MalformedPacketException {
        if (Wire.etherType(frame) != Wire.LLDP && !isLinked.test(port)) {
            ReportParser.parse(frame).forEach(requireNonNull(queriers.get(port))::heard);
        }
    }

    @Override
    public void tick(Set<String> answered) {
        queriers.forEach((port, querier) -> {
            if (answered.contains(port.device()) && !isLinked.test(port)) {
                querier.nextTick();
            }
        });
        for (String device : answered) {
            if (ticksConnected.merge(device, 1, Integer::sum) == PortQuerier.SURVEY_TICKS) {
                requireNonNull(listener).surveyed(device);
            }
        }
    }

    private PortQuerier newQuerier(DevicePort port) {
        return new PortQuerier(limits, new PortQuerier.Output() {
            @Override
            public void send(byte[] frame) {
                switches.send(port, frame);
            }

            @Override
            public void subscription(Channel channel, boolean joined) {
                requireNonNull(listener).subscription(port, channel, joined);
            }

            @Override
            public void overLimit() {
                drops.count(Drops.Cause.LIMIT);
                drops.warn(
                        port,
                        "asks for more than %d channels, or %d new ones a second; the rest are refused"
                                .formatted(limits.channels(), limits.joinsPerSecond()));
            }
        });
    }
}
