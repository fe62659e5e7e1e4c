package dev.coppice.controller.openflow;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.device.TargetContext;
import dev.coppice.controller.device.TargetException;
import dev.coppice.controller.device.TargetListener;
import dev.coppice.controller.discovery.Discovery;
import dev.coppice.export.rules.Cookies;
import dev.coppice.net.DevicePort;
import dev.coppice.text.Wording;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.protocol.OFFeaturesReply;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPacketIn;
import org.projectfloodlight.openflow.protocol.OFPortReason;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.protocol.match.MatchField;

/** Follows switches as they come and go, and passes their ports and packets to discovery. */
final class SwitchSessions implements SwitchChannel.Owner, Discovery.Switches {
    private static final int REMEMBERED_REFUSALS = 1000;

    private final OpenFlowOptions options;
    private final Map<String, OpenFlowSwitch> switches;
    private final TargetListener listener;
    private final TargetContext context;
    private final Discovery discovery;
    private final Map<SwitchChannel, OpenFlowSwitch> byChannel = new HashMap<>();
    private final Map<String, Long> lostNanos = new HashMap<>();
    private final Set<String> refusals = new HashSet<>();
    private final long startNanos = System.nanoTime();

    /** The switches that are not taken for dead. Null at first, when any switch may be about to connect. */
    private @Nullable Set<String> alive;

    SwitchSessions(
            OpenFlowOptions options,
            Map<String, OpenFlowSwitch> switches,
            TargetListener listener,
            TargetContext context) {
        this.options = options;
        this.switches = switches;
        this.listener = listener;
        this.context = context;
        discovery = new Discovery(options.hostLimits(), this, listener, context);
    }

    @Override
    public void greeted(SwitchChannel channel) {
        var unused = channel.ask(channel.factory().buildFeaturesRequest().build())
                .thenCompose(answer -> {
                    OFFeaturesReply features = (OFFeaturesReply) answer.get(0);
                    if (features.getAuxiliaryId().getValue() != 0) {
                        throw new TargetException("it is an auxiliary connection");
                    }
                    OpenFlowSwitch device = new OpenFlowSwitch(channel, features, Cookies.of(context.network()));
                    // A switch that refuses these is warned of when it is read.
                    return device.ensurePunts()
                            .thenCompose(errors -> device.livePorts())
                            .thenAccept(ports -> admit(device, ports));
                })
                .exceptionally(failure -> {
                    channel.close(TargetException.describe(failure));
                    return null;
                });
    }

    @Override
    public void received(SwitchChannel channel, OFMessage message) {
        OpenFlowSwitch device = byChannel.get(channel);
        if (device == null) {
            return;
        }
        if (message instanceof OFPortStatus status) {
            DevicePort port =
                    new DevicePort(device.id, FlowMessages.name(status.getDesc().getPortNo()));
            if (status.getReason() != OFPortReason.DELETE && device.isLive(status.getDesc())) {
                discovery.portUp(port, OpenFlowSwitch.speedMbps(status.getDesc()));
            } else {
                discovery.portDown(port);
            }
        } else if (message instanceof OFPacketIn packet && device.isPunted(packet)) {
            discovery.received(
                    new DevicePort(
                            device.id, FlowMessages.name(packet.getMatch().get(MatchField.IN_PORT))),
                    packet.getData());
        }
    }

    @Override
    public void closed(SwitchChannel channel, String reason) {
        OpenFlowSwitch device = byChannel.remove(channel);
        if (device != null) {
            switches.remove(device.id);
            lostNanos.put(device.id, System.nanoTime());
            context.warnings().accept("lost the connection to " + device.id + ": " + reason);
            listener.disconnected(device.id);
            discovery.disconnected(device.id);
        } else if (refusals.size() < REMEMBERED_REFUSALS && refusals.add(channel.peer() + reason)) {
            context.warnings().accept("a connection from " + channel.peer() + " ended before it was of use: " + reason);
        }
    }

    @Override
    public void send(DevicePort port, byte[] frame) {
        OpenFlowSwitch device = switches.get(port.device());
        if (device != null) {
            device.send(port.port(), frame);
        }
    }

    @Override
    public void mute(DevicePort port) {
        requireNonNull(switches.get(port.device())).mute(port.port());
    }

    void nextRound() {
        try {
            discovery.nextRound(switches.values().stream()
                    .filter(OpenFlowSwitch::takeAnswer)
                    .map(device -> device.id)
                    .collect(Collectors.toSet()));
            giveUpOnAbsentSwitches();
        } catch (RuntimeException | Error e) {
            context.onFailure().accept(e);
        }
    }

    private void admit(OpenFlowSwitch device, Map<String, Double> livePorts) {
        OpenFlowSwitch old = switches.get(device.id);
        if (old != null) {
            String reason = "it has connected again from " + device.channel.peer() + ", or two switches have this id";
            closed(old.channel, reason);
            old.channel.close(reason);
        }
        switches.put(device.id, device);
        byChannel.put(device.channel, device);
        lostNanos.remove(device.id);
        context.news()
                .accept("%s has connected, with %s".formatted(device.id, Wording.count(livePorts.size(), "live port")));
        listener.connected(List.of(device.id));
        discovery.connected(device.id, livePorts);
        giveUpOnAbsentSwitches();
    }

    private void giveUpOnAbsentSwitches() {
        long deadline = System.nanoTime() - options.switchTimeout().toNanos();
        lostNanos.entrySet().removeIf(lost -> {
            boolean dead = lost.getValue() - deadline < 0;
            if (dead) {
                context.warnings()
                        .accept("%s has been away for %d seconds, and is set down"
                                .formatted(
                                        lost.getKey(), options.switchTimeout().toSeconds()));
            }
            return dead;
        });
        Set<String> now = new HashSet<>(switches.keySet());
        now.addAll(lostNanos.keySet());
        if (startNanos - deadline < 0 && !now.equals(alive)) {
            alive = now;
            discovery.giveUpOn(device ->
                    !now.contains(device) && OpenFlowSwitch.ID.matcher(device).matches());
        }
    }
}
