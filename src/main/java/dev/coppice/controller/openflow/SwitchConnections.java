package dev.coppice.controller.openflow;

import dev.coppice.controller.discovery.Ticks;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.export.rules.Cookies;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFFeaturesReply;
import org.projectfloodlight.openflow.protocol.OFPortStatus;

/**
 * The switches that have connected. They stay connected as this process gains and loses the network, so a takeover costs
 * them one change of role. Use it on its event loop only.
 */
final class SwitchConnections implements SwitchChannel.Owner {
    private static final int REMEMBERED_WARNINGS = 1000;

    private final boolean usesRoles;
    private final Scheduler scheduler;
    private final ControlContext context;
    private final Map<String, OpenFlowSwitch> byId = new HashMap<>();
    private final Map<SwitchChannel, OpenFlowSwitch> byChannel = new HashMap<>();
    private final Set<String> warned = new HashSet<>();
    private @Nullable ControlledSwitches controlled;

    /** The term of the process that holds the network instead of this one; 0 if none is known. */
    private long holdersTerm;

    SwitchConnections(boolean usesRoles, Scheduler scheduler, ControlContext context) {
        this.usesRoles = usesRoles;
        this.scheduler = scheduler;
        this.context = context;
        scheduler.every(Ticks.LENGTH, this::tick);
    }

    void accept(io.netty.channel.Channel socket) {
        socket.pipeline()
                .addLast(
                        new LengthFieldBasedFrameDecoder(0xFFFF, 2, 2, -4, 0),
                        new SwitchChannel(socket, scheduler, this));
    }

    void standBy(long term) {
        if (term != holdersTerm) {
            holdersTerm = term;
            byId.values().forEach(this::assignRole);
        }
    }

    /** With null, this process no longer holds the network. */
    void handTo(@Nullable ControlledSwitches switches) {
        controlled = switches;
        holdersTerm = 0;
        byId.values().forEach(this::assignRole);
    }

    @Override
    public void greeted(SwitchChannel channel) {
        var unused = channel.ask(channel.factory().buildFeaturesRequest().build())
                .thenAccept(answer -> {
                    OFFeaturesReply features = (OFFeaturesReply) answer.get(0);
                    if (features.getAuxiliaryId().getValue() != 0) {
                        throw new DeviceException("it is an auxiliary connection");
                    }
                    admit(new OpenFlowSwitch(channel, features, Cookies.of(context.network())));
                })
                .exceptionally(failure -> {
                    channel.close(DeviceException.describe(failure));
                    return null;
                });
    }

    @Override
    public void received(SwitchChannel channel, PacketIn packet) {
        whileInControl(channel, (switches, device) -> switches.received(device, packet));
    }

    @Override
    public void received(SwitchChannel channel, OFPortStatus status) {
        whileInControl(channel, (switches, device) -> switches.received(device, status));
    }

    @Override
    public void overruled(SwitchChannel channel) {
        whileInControl(channel, ControlledSwitches::overruled);
    }

    @Override
    public void unreadable(SwitchChannel channel, int messageType) {
        OpenFlowSwitch device = byChannel.get(channel);
        context.count(ControlContext.Fault.MESSAGE);
        warnOnce("%s sends OpenFlow messages of type %d that cannot be read, and are dropped"
                .formatted(device == null ? channel.peer() : device.id, messageType));
    }

    @Override
    public void closed(SwitchChannel channel, String reason) {
        whileInControl(channel, ControlledSwitches::release);
        OpenFlowSwitch device = byChannel.remove(channel);
        if (device == null) {
            warnOnce("a connection from " + channel.peer() + " ended before it was of use: " + reason);
        } else {
            byId.remove(device.id);
            context.log().warning("lost the connection to " + device.id + ": " + reason);
        }
    }

    private void admit(OpenFlowSwitch device) {
        OpenFlowSwitch old = byId.get(device.id);
        if (old != null) {
            String reason = "it has connected again from " + device.channel.peer() + ", or two switches have this id";
            closed(old.channel, reason);
            old.channel.close(reason);
        }
        byId.put(device.id, device);
        byChannel.put(device.channel, device);
        assignRole(device);
        if (controlled == null) {
            context.log().info(device.id + " has connected, ready for a takeover");
        }
    }

    private void assignRole(OpenFlowSwitch device) {
        if (controlled != null) {
            controlled.claim(device);
        } else if (usesRoles && holdersTerm > 0) {
            // A switch that refuses only sends a standby some packets that it ignores.
            var unused = device.assume(OFControllerRole.ROLE_SLAVE, holdersTerm);
        }
    }

    private void tick() {
        List<OpenFlowSwitch> answered =
                byId.values().stream().filter(OpenFlowSwitch::takeAnswer).toList();
        if (controlled != null) {
            controlled.tick(answered);
        }
    }

    private void whileInControl(SwitchChannel channel, BiConsumer<ControlledSwitches, OpenFlowSwitch> action) {
        OpenFlowSwitch device = byChannel.get(channel);
        if (controlled != null && device != null) {
            action.accept(controlled, device);
        }
    }

    private void warnOnce(String warning) {
        if (warned.size() < REMEMBERED_WARNINGS && warned.add(warning)) {
            context.log().warning(warning);
        }
    }
}
