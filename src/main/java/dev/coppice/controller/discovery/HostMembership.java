package dev.coppice.controller.discovery;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.packet.GroupMessage;
import dev.coppice.controller.packet.MalformedPacketException;
import dev.coppice.controller.packet.ReportParser;
import dev.coppice.controller.packet.Wire;
import dev.coppice.controller.source.MembershipSource;
import dev.coppice.net.DevicePort;
import dev.coppice.net.VlanPort;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asks the hosts on every port, and reports what they have joined. */
final class HostMembership implements SwitchObserver {
    private static final int RESERVED_VLAN = 4095;

    private final HostLimits limits;
    private final Discovery.Switches switches;
    private final Drops drops;
    private final Map<DevicePort, HostPort> ports = new HashMap<>();
    private final Map<String, Integer> ticksConnected = new HashMap<>();
    private final Map<DevicePort, Set<Integer>> vlansByPort = new HashMap<>();
    private Set<Integer> vlansEverywhere = Set.of();
    private HostPort.@Nullable Shared shared;

    HostMembership(HostLimits limits, Discovery.Switches switches, Drops drops) {
        this.limits = limits;
        this.switches = switches;
        this.drops = drops;
    }

    /** Comes before any word of the switches. */
    void reportTo(MembershipSource.Listener listener) {
        shared = new HostPort.Shared(limits, switches, listener, drops);
    }

    void expect(Set<VlanPort> expected, Set<Integer> everywhere) {
        vlansByPort.clear();
        expected.forEach(at -> vlansByPort
                .computeIfAbsent(at.devicePort(), port -> new HashSet<>())
                .add(at.vlan()));
        vlansEverywhere = everywhere;
        ports.forEach((id, port) -> port.expect(vlansOf(id)));
    }

    @Override
    public void connected(String device, boolean returnsProbes) {
        ticksConnected.put(device, 0);
    }

    @Override
    public void portUp(DevicePort id, double speedMbps) {
        HostPort port = ports.computeIfAbsent(id, key -> new HostPort(id, requireNonNull(shared)));
        port.expect(vlansOf(id));
        port.restart();
    }

    @Override
    public void portDown(DevicePort id) {
        requireNonNull(ports.remove(id)).leaveAll();
    }

    @Override
    public void received(VlanPort at, byte[] frame) throws MalformedPacketException {
        if (!Wire.isProbe(frame) && at.vlan() != RESERVED_VLAN) {
            List<GroupMessage> messages = ReportParser.parse(frame);
            requireNonNull(ports.get(at.devicePort())).heard(at.vlan(), messages, Wire.sender(frame));
        }
    }

    @Override
    public void tick(Set<String> answered) {
        ports.forEach((id, port) -> {
            if (answered.contains(id.device())) {
                port.nextTick();
            }
        });
        for (String device : answered) {
            if (ticksConnected.merge(device, 1, Integer::sum) == PortQuerier.SURVEY_TICKS) {
                requireNonNull(shared).listener().surveyed(device);
            }
        }
    }

    private Set<Integer> vlansOf(DevicePort port) {
        Set<Integer> vlans = new HashSet<>(vlansEverywhere);
        vlans.addAll(vlansByPort.getOrDefault(port, Set.of()));
        vlans.add(VlanPort.NO_VLAN);
        return vlans;
    }
}
