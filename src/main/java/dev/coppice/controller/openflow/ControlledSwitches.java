package dev.coppice.controller.openflow;

import dev.coppice.controller.discovery.Discovery;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.packet.StreamPacket;
import dev.coppice.controller.packet.Wire;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.targets.Term;
import dev.coppice.export.rules.Cookies;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.net.PortTable;
import dev.coppice.net.VlanPort;
import dev.coppice.text.Wording;
import java.util.Collection;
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
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortReason;
import org.projectfloodlight.openflow.protocol.OFPortStatus;

/**
 * The switches that obey this process during one term. It asks each for the master role, with the term as the generation
 * id, so that a switch refuses an earlier holder from then on. Use it on its event loop only.
 */
final class ControlledSwitches implements Discovery.Switches {
    private final Term term;
    private final boolean usesRoles;
    private final Scheduler scheduler;
    private final ControlContext context;
    private final ControlLog log;
    private final Discovery discovery;
    private final Map<String, OpenFlowSwitch> ready = new ConcurrentHashMap<>();

    /** Those that are connected and have not refused. */
    private final Set<OpenFlowSwitch> claimed = new HashSet<>();

    private final Map<OpenFlowSwitch, Long> overruledNanos = new HashMap<>();
    private final Set<OpenFlowSwitch> withoutFeatures = new LinkedHashSet<>();
    private final PortNumbers ports = new PortNumbers();
    private BiConsumer<VlanPort, Channel> strays = (port, channel) -> {};
    private ForwardingDriver.@Nullable Listener listener;

    ControlledSwitches(Term term, OpenFlowOptions options, Scheduler scheduler, ControlContext context) {
        this.term = term;
        this.scheduler = scheduler;
        usesRoles = options.usesRoles();
        this.context = context;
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

    PortNames ports() {
        return ports;
    }

    Collection<OpenFlowSwitch> all() {
        return ready.values();
    }

    /** Runs a request on the event loop. Any thread may call it. */
    <T> CompletableFuture<T> at(String device, Function<OpenFlowSwitch, CompletableFuture<T>> request) {
        return CompletableFuture.completedFuture(device)
                .thenComposeAsync(
                        id -> request.apply(find(id).orElseThrow(() -> new DeviceException("it is not connected"))),
                        scheduler);
    }

    /** Brings a switch's standing flows up to date, and warns if it refuses one. */
    CompletableFuture<Void> ensureStanding(OpenFlowSwitch device) {
        boolean sampled = device.standing.samples();
        return device.standing.ensure().thenAccept(error -> {
            error.ifPresent(reason -> context.fault(
                    ControlContext.Fault.WRITE,
                    device.id + " refuses a flow for probes, hosts' reports or guarding an address: "
                            + device.flows.explained(reason)));
            if (sampled && !device.standing.samples()) {
                log.info(device.id + " has no meter to spare, so senders that no group declares are not seen there");
            }
        });
    }

    void reportStraysTo(BiConsumer<VlanPort, Channel> newListener) {
        strays = newListener;
    }

    /** Any thread may ask. */
    int count() {
        return ready.size();
    }

    private Optional<OpenFlowSwitch> find(String device) {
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

    void received(OpenFlowSwitch device, PacketIn packet) {
        if (ready.get(device.id) != device) {
            return;
        }
        DevicePort port = new DevicePort(device.id, packet.port());
        if (packet.isForDiscovery()) {
            discovery.received(port, packet.frame());
        } else if (Cookies.isGuard(packet.cookie())) {
            StreamPacket.channelOf(Wire.untagged(packet.frame()))
                    .ifPresent(channel -> strays.accept(new VlanPort(port, Wire.vlanOf(packet.frame())), channel));
        }
    }

    void received(OpenFlowSwitch device, OFPortStatus status) {
        OFPortDesc port = status.getDesc();
        if (ready.get(device.id) == device && PortNumbers.isReal(port.getPortNo())) {
            PortTable table = ports.tableOf(device.id)
                    .with(
                            PortNumbers.name(port.getPortNo()),
                            status.getReason() == OFPortReason.DELETE ? null : device.stateOf(port));
            if (ports.update(device.id, table) && listener != null) {
                listener.portsRenamed();
            }
            discovery.portsChanged(device.id, table);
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
        find(port.device()).ifPresent(device -> device.standing.mute(port.port()));
    }

    private void prepare(OpenFlowSwitch device, CompletableFuture<Void> role) {
        claimed.add(device);
        var unused = role.exceptionally(failure -> withoutRole(device, failure))
                // A switch that refuses these is warned of when it is read.
                .thenCompose(assumed -> device.standing.ensure())
                .thenCompose(error -> device.ports())
                .thenAccept(table -> admit(device, table))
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

    private void admit(OpenFlowSwitch device, PortTable table) {
        if (!claimed.contains(device)) {
            return;
        }
        ports.update(device.id, table);
        ready.put(device.id, device);
        long live = table.byNumber().values().stream()
                .filter(PortTable.PortState::isUp)
                .count();
        withoutFeatures.add(device);
        log.info("%s has connected, with %s".formatted(device.id, Wording.count(live, "live port")));
        if (listener != null) {
            listener.connected(List.of(device.id));
        }
        discovery.connected(device.id, table, device.standing.returnsProbes());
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
