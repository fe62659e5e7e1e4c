package dev.coppice.controller.openflow;

import dev.coppice.controller.discovery.Discovery;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.targets.Term;
import dev.coppice.net.DevicePort;
import dev.coppice.text.Wording;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPacketIn;
import org.projectfloodlight.openflow.protocol.OFPortReason;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.protocol.match.MatchField;

/**
 * The switches that obey this process during one term. It asks each for the master role, with the term as the generation
 * id, so that a switch refuses an earlier holder from then on. Use it on its event loop only.
 */
final class ControlledSwitches implements Discovery.Switches {
    private final Term term;
    private final boolean usesRoles;
    private final Scheduler scheduler;
    private final ControlLog log;
    private final Discovery discovery;
    private final Map<String, OpenFlowSwitch> ready = new ConcurrentHashMap<>();

    /** Those that are connected and have not refused. */
    private final Set<OpenFlowSwitch> claimed = new HashSet<>();

    private final Map<OpenFlowSwitch, Long> overruledNanos = new HashMap<>();
    private final Set<OpenFlowSwitch> withoutFeatures = new LinkedHashSet<>();
    private ForwardingDriver.@Nullable Listener listener;

    ControlledSwitches(Term term, OpenFlowOptions options, Scheduler scheduler, ControlContext context) {
        this.term = term;
        this.scheduler = scheduler;
        usesRoles = options.usesRoles();
        log = context.log();
        discovery = new Discovery(
                options.hostLimits(),
                options.switchTimeout(),
                OpenFlowSwitch.ID.asMatchPredicate(),
                this,
                scheduler,
                context);
    }

    Discovery discovery() {
        return discovery;
    }

    /** Any thread may ask. */
    int count() {
        return ready.size();
    }

    Optional<OpenFlowSwitch> find(String device) {
        return Optional.ofNullable(ready.get(device));
    }

    void reportTo(ForwardingDriver.Listener newListener) {
        listener = newListener;
        newListener.connected(List.copyOf(ready.keySet()));
    }

    void claim(OpenFlowSwitch device) {
        prepare(
                device,
                usesRoles
                        ? device.assume(OFControllerRole.ROLE_MASTER, term.number())
                        : CompletableFuture.completedFuture(null));
    }

    /** Whether the new master is our successor or a stranger, only the lease can tell. Until it has, the switch is left alone. */
    void overruled(OpenFlowSwitch device) {
        if (claimed.contains(device)) {
            release(device);
            overruledNanos.put(device, scheduler.nanoTime());
            log.warning(device.id + " has another master");
        }
    }

    void release(OpenFlowSwitch device) {
        claimed.remove(device);
        overruledNanos.remove(device);
        withoutFeatures.remove(device);
        if (ready.remove(device.id, device)) {
            if (listener != null) {
                listener.disconnected(device.id);
            }
            discovery.disconnected(device.id);
        }
    }

    void received(OpenFlowSwitch device, OFMessage message) {
        if (ready.get(device.id) != device) {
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
        } else if (message instanceof OFPacketIn packet && DiscoveryFlows.isPunted(packet)) {
            discovery.received(
                    new DevicePort(
                            device.id, FlowMessages.name(packet.getMatch().get(MatchField.IN_PORT))),
                    packet.getData());
        }
    }

    void tick(List<OpenFlowSwitch> answered) {
        discovery.tick(answered.stream()
                .map(device -> device.id)
                .filter(ready::containsKey)
                .collect(Collectors.toSet()));
        Map.copyOf(overruledNanos).forEach((device, nanos) -> {
            if (term.isRenewedSince(nanos)) {
                overruledNanos.remove(device);
                log.warning(
                        "the master of " + device.id + " is no control of this network, so it is run in the equal role,"
                                + " and would not refuse a control that has stalled");
                prepare(device, device.assume(OFControllerRole.ROLE_EQUAL, term.number()));
            }
        });
        // One at a time, since the answer is long.
        withoutFeatures.stream().findFirst().ifPresent(this::askFeatures);
    }

    @Override
    public void send(DevicePort port, byte[] frame) {
        find(port.device()).ifPresent(device -> device.send(port.port(), frame));
    }

    @Override
    public void mute(DevicePort port) {
        find(port.device()).ifPresent(device -> device.flows.mute(port.port()));
    }

    private void prepare(OpenFlowSwitch device, CompletableFuture<Void> role) {
        claimed.add(device);
        var unused = role.exceptionally(failure -> withoutRole(device, failure))
                // A switch that refuses these is warned of when it is read.
                .thenCompose(assumed -> device.flows.ensureDiscovery())
                .thenCompose(error -> device.livePorts())
                .thenAccept(ports -> admit(device, ports))
                .exceptionally(failure -> {
                    if (claimed.contains(device)) {
                        device.channel.close(DeviceException.describe(failure));
                    }
                    return null;
                });
    }

    /** Goes on only for a switch that knows no roles. */
    private @Nullable Void withoutRole(OpenFlowSwitch device, Throwable failure) {
        if (!(failure instanceof SwitchError error) || error.isOverruled()) {
            throw new CompletionException(failure);
        }
        log.warning("%s takes no roles (%s), so it would not refuse a control that has stalled"
                .formatted(device.id, error.getMessage()));
        return null;
    }

    private void admit(OpenFlowSwitch device, Map<String, Double> livePorts) {
        if (!claimed.contains(device)) {
            return;
        }
        ready.put(device.id, device);
        withoutFeatures.add(device);
        log.info("%s has connected, with %s".formatted(device.id, Wording.count(livePorts.size(), "live port")));
        if (listener != null) {
            listener.connected(List.of(device.id));
        }
        discovery.connected(device.id, livePorts, device.flows.returnsProbes());
    }

    private void askFeatures(OpenFlowSwitch device) {
        withoutFeatures.remove(device);
        var unused = device.flows.askFeatures().whenComplete((lacking, failure) -> {
            if (failure != null) {
                log.info(device.id + " does not say what its table 0 can do: " + DeviceException.describe(failure));
            } else if (!lacking.isEmpty()) {
                log.warning("table 0 of %s cannot %s; groups that need that will fail"
                        .formatted(device.id, String.join(", nor ", lacking)));
            }
        });
    }
}
