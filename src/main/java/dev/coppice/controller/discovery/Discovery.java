package dev.coppice.controller.discovery;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.packet.MalformedPacketException;
import dev.coppice.controller.packet.Wire;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.source.MembershipSource;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.controller.source.TopologySource;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortTable;
import dev.coppice.net.VlanPort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Passes the ports and packets of switches on to the two sources that read them, and shields those from floods. It knows no
 * wire protocol to the switches, and must be called on its scheduler.
 */
public final class Discovery {
    /** The way to the switches. */
    public interface Switches {
        void send(DevicePort port, byte[] frame);

        /** Has the switch itself drop the port's probes and reports for a while. */
        void mute(DevicePort port);
    }

    private static final class Port {
        final TokenBucket packets;
        boolean flooding;

        Port(int packetsPerSecond) {
            packets = new TokenBucket(packetsPerSecond, packetsPerSecond);
        }
    }

    private final HostLimits limits;
    private final Switches switches;
    private final Scheduler scheduler;
    private final Drops drops;
    private final ProbedTopology topology;
    private final HostMembership membership;
    private final List<SwitchObserver> observers = new ArrayList<>();

    /** The live ports of each switch that is connected, or has only lost its control channel. */
    private final Map<String, Map<DevicePort, Port>> devices = new HashMap<>();

    private final Map<String, PortTable> tables = new HashMap<>();

    /** For each switch that is connected, whether it returns probes. */
    private final Map<String, Boolean> connected = new HashMap<>();

    /** {@code isSwitch} says whether an id can be that of a switch. */
    public Discovery(
            HostLimits limits,
            Duration switchTimeout,
            Predicate<String> isSwitch,
            Switches switches,
            Scheduler scheduler,
            ControlContext context) {
        this.limits = limits;
        this.switches = switches;
        this.scheduler = scheduler;
        drops = new Drops(context);
        LinkDiscovery links = new LinkDiscovery(switches::send, context.log());
        membership = new HostMembership(limits, switches, drops);
        SwitchPresence presence =
                new SwitchPresence(switchTimeout, isSwitch, links::forwarding, scheduler, context.log());
        topology = new ProbedTopology(links, presence, drops);
    }

    public TopologySource topologySource() {
        return new TopologySource() {
            @Override
            public void start(Consumer<ObservedTopology> listener) {
                scheduler.execute(() -> {
                    topology.reportTo(listener);
                    attach(topology);
                });
            }

            @Override
            public void expect(Map<DevicePort, DevicePort> peers) {
                scheduler.execute(() -> topology.expect(peers));
            }
        };
    }

    public MembershipSource membershipSource() {
        return new MembershipSource() {
            @Override
            public void start(Listener listener) {
                scheduler.execute(() -> {
                    membership.reportTo(listener);
                    attach(membership);
                });
            }

            @Override
            public void expect(Set<VlanPort> ports, Set<Integer> everywhere) {
                scheduler.execute(() -> membership.expect(ports, everywhere));
            }
        };
    }

    /**
     * A switch has connected, perhaps again.
     *
     * @param returnsProbes whether the switch sends a neighbour's probe back by itself
     */
    public void connected(String device, PortTable ports, boolean returnsProbes) {
        update(device, ports, true);
        connected.put(device, returnsProbes);
        tell(observer -> observer.connected(device, returnsProbes));
    }

    public void disconnected(String device) {
        connected.remove(device);
        tell(observer -> observer.disconnected(device));
    }

    public void portsChanged(String device, PortTable ports) {
        update(device, ports, false);
        observers.forEach(SwitchObserver::flush);
    }

    public void received(DevicePort at, byte[] frame) {
        Port port = portsOf(at.device()).get(at);
        if (port == null) {
            return;
        }
        if (port.packets.take()) {
            VlanPort in = new VlanPort(at, Wire.vlanOf(frame));
            byte[] untagged = Wire.untagged(frame);
            tell(observer -> {
                try {
                    observer.received(in, untagged);
                } catch (MalformedPacketException e) {
                    drops.count(Drops.Cause.MALFORMED);
                }
            });
            return;
        }
        drops.count(Drops.Cause.RATE);
        if (!port.flooding) {
            port.flooding = true;
            drops.warn(
                    at,
                    "sends more than " + limits.packetsPerSecond()
                            + " probes or reports a second, and is muted while it does");
            switches.mute(at);
        }
    }

    /** Lets a {@linkplain Ticks tick} pass for the switches that have answered since the last. */
    public void tick(Set<String> answered) {
        answered.forEach(device -> portsOf(device).values().forEach(port -> {
            port.packets.nextTick();
            port.flooding = false;
        }));
        tell(observer -> observer.tick(answered));
    }

    private void attach(SwitchObserver observer) {
        observers.add(observer);
        tables.forEach(observer::ports);
        devices.values().forEach(ports -> ports.keySet().forEach(id -> observer.portUp(id, speedOf(id))));
        connected.forEach(observer::connected);
        observer.flush();
    }

    private void tell(Consumer<SwitchObserver> event) {
        observers.forEach(event);
        observers.forEach(SwitchObserver::flush);
    }

    private void update(String device, PortTable table, boolean announcesAll) {
        tables.put(device, table);
        observers.forEach(observer -> observer.ports(device, table));
        List.copyOf(portsOf(device).keySet()).stream()
                .filter(id -> table.faultOf(id.port()).isPresent())
                .forEach(this::remove);
        table.byNumber().forEach((number, state) -> {
            DevicePort id = new DevicePort(device, number);
            if (state.isUp() && (announcesAll || !portsOf(device).containsKey(id))) {
                portsOf(device).computeIfAbsent(id, key -> new Port(limits.packetsPerSecond()));
                observers.forEach(observer -> observer.portUp(id, state.speedMbps()));
            }
        });
    }

    private double speedOf(DevicePort id) {
        return requireNonNull(tables.get(id.device()))
                .find(id.port())
                .orElseThrow()
                .speedMbps();
    }

    private void remove(DevicePort id) {
        portsOf(id.device()).remove(id);
        drops.portDown(id);
        observers.forEach(observer -> observer.portDown(id));
    }

    private Map<DevicePort, Port> portsOf(String device) {
        return devices.computeIfAbsent(device, id -> new HashMap<>());
    }
}
