package dev.coppice.controller.discovery;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.device.ObservedTopology;
import dev.coppice.controller.device.TargetContext;
import dev.coppice.controller.device.TargetListener;
import dev.coppice.controller.packet.LldpProbe;
import dev.coppice.controller.packet.MalformedPacketException;
import dev.coppice.controller.packet.ReportParser;
import dev.coppice.controller.packet.Wire;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import io.micrometer.core.instrument.Counter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out links and memberships from the ports and packets of switches. It knows no wire protocol to them and no clock,
 * and one thread must make all calls.
 */
public final class Discovery {
    /** The way to the switches. */
    public interface Switches {
        void send(DevicePort port, byte[] frame);

        /** Has the switch itself drop the port's probes and reports for a while. */
        void mute(DevicePort port);
    }

    private static final class Port {
        final PortQuerier querier;
        final TokenBucket packets;
        boolean flooding;
        boolean warned;

        Port(PortQuerier querier, TokenBucket packets) {
            this.querier = querier;
            this.packets = packets;
        }
    }

    private final HostLimits limits;
    private final Switches switches;
    private final TargetListener listener;
    private final TargetContext context;
    private final LinkDiscovery links;

    /** The live ports of each switch that is connected, or has only lost its control channel. */
    private final Map<String, Map<DevicePort, Port>> devices = new HashMap<>();

    private final Map<String, Integer> roundsConnected = new HashMap<>();
    private Predicate<String> isDead = device -> false;
    private boolean changed;

    public Discovery(HostLimits limits, Switches switches, TargetListener listener, TargetContext context) {
        this.limits = limits;
        this.switches = switches;
        this.listener = listener;
        this.context = context;
        links = new LinkDiscovery(switches::send, () -> changed = true);
        Stream.of("malformed", "probe", "rate", "limit").forEach(this::dropped);
    }

    /** With each live port's speed in Mbit/s, or 0 if that is not known. */
    public void connected(String device, Map<String, Double> livePorts) {
        Map<DevicePort, Port> known = devices.computeIfAbsent(device, id -> new HashMap<>());
        List.copyOf(known.keySet()).stream()
                .filter(port -> !livePorts.containsKey(port.port()))
                .forEach(this::remove);
        livePorts.forEach((port, speed) -> add(new DevicePort(device, port), speed));
        roundsConnected.put(device, 0);
        publish();
    }

    /** The switch's links and members stay as they are. */
    public void disconnected(String device) {
        roundsConnected.remove(device);
        publish();
    }

    /** Says which switches have been away for too long. */
    public void giveUpOn(Predicate<String> dead) {
        isDead = dead;
        publish();
    }

    public void portUp(DevicePort port, double speedMbps) {
        if (find(port) == null) {
            add(port, speedMbps);
            publish();
        }
    }

    public void portDown(DevicePort port) {
        if (find(port) != null) {
            remove(port);
            publish();
        }
    }

    public void received(DevicePort at, byte[] frame) {
        Port port = find(at);
        if (port == null) {
            return;
        }
        if (!port.packets.take()) {
            dropped("rate").increment();
            if (!port.flooding) {
                port.flooding = true;
                warnOnce(
                        at,
                        "sends more than " + limits.packetsPerSecond()
                                + " probes or reports a second, and is muted while it does");
                switches.mute(at);
            }
            return;
        }
        try {
            if (Wire.etherType(frame) == Wire.LLDP) {
                // Hosts on two ports could pass each other's probes on, so a port with listeners becomes no link.
                LldpProbe.token(frame)
                        .filter(token -> port.querier.hasListeners() || !links.heard(at, token))
                        .ifPresent(token -> dropped("probe").increment());
            } else if (!links.isLinked(at)) {
                ReportParser.parse(frame).forEach(port.querier::heard);
            }
        } catch (MalformedPacketException e) {
            dropped("malformed").increment();
        }
        publishIfChanged();
    }

    /** Lets a {@linkplain Rounds round} pass for the switches that have answered since the last. */
    public void nextRound(Set<String> answered) {
        for (String device : answered) {
            devices.getOrDefault(device, Map.of()).forEach((id, port) -> {
                port.packets.nextRound();
                port.flooding = false;
                links.nextRound(id, answered::contains);
                if (!links.isLinked(id)) {
                    port.querier.nextRound();
                }
            });
            if (roundsConnected.merge(device, 1, Integer::sum) == PortQuerier.SURVEY_ROUNDS) {
                listener.surveyed(device);
            }
        }
        publishIfChanged();
    }

    private void add(DevicePort id, double speedMbps) {
        devices.computeIfAbsent(id.device(), device -> new HashMap<>())
                .computeIfAbsent(id, this::newPort)
                .querier
                .restart();
        links.portUp(id, speedMbps > 0 ? speedMbps : null);
    }

    private void remove(DevicePort id) {
        requireNonNull(find(id)).querier.leaveAll();
        requireNonNull(devices.get(id.device())).remove(id);
        links.portDown(id);
    }

    private @Nullable Port find(DevicePort id) {
        return devices.getOrDefault(id.device(), Map.of()).get(id);
    }

    private Port newPort(DevicePort id) {
        PortQuerier.Output output = new PortQuerier.Output() {
            @Override
            public void send(byte[] frame) {
                switches.send(id, frame);
            }

            @Override
            public void subscription(Channel channel, boolean joined) {
                listener.subscription(id, channel, joined);
            }

            @Override
            public void overLimit() {
                dropped("limit").increment();
                warnOnce(
                        id,
                        "asks for more than %d channels, or %d new ones a second; the rest are refused"
                                .formatted(limits.channels(), limits.joinsPerSecond()));
            }
        };
        return new Port(
                new PortQuerier(limits, output), new TokenBucket(limits.packetsPerSecond(), limits.packetsPerSecond()));
    }

    private void warnOnce(DevicePort id, String message) {
        Port port = requireNonNull(find(id));
        if (!port.warned) {
            port.warned = true;
            context.warnings().accept(id + " " + message);
        }
    }

    private Counter dropped(String reason) {
        return Counter.builder("coppice.control.dropped")
                .description("Packets and joins from hosts that were not acted on")
                .tag("reason", reason)
                .register(context.meters());
    }

    private void publishIfChanged() {
        if (changed) {
            publish();
        }
    }

    private void publish() {
        changed = false;
        Set<String> connected = Set.copyOf(roundsConnected.keySet());
        Set<DevicePort> live = new HashSet<>();
        connected.forEach(
                device -> live.addAll(devices.getOrDefault(device, Map.of()).keySet()));
        Set<DevicePort> settled = live.stream().filter(links::isSettled).collect(Collectors.toSet());
        Predicate<DevicePort> isDown = port -> connected.contains(port.device()) && !live.contains(port);
        listener.observed(new ObservedTopology(
                connected,
                links.cables(),
                isDead,
                (a, b) -> isDown.test(a) || isDown.test(b) || (settled.contains(a) && settled.contains(b))));
    }
}
