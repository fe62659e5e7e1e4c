package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.net.PortNames;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Entries as flows on switches that speak OpenFlow 1.3 or later, each write confirmed by a barrier. */
final class OpenFlowDriver implements ForwardingDriver {
    private static final PortNames NUMBERS = PortNames.numbered(1, OpenFlowSwitch.HIGHEST_PORT);

    private static final Abilities ABILITIES = new Abilities(
            Abilities.TransitionKind.VERSIONED,
            /* readsWhileWriting= */ true,
            /* movesAtOnce= */ 16,
            /* lateAfter= */ Duration.ofMillis(250),
            /* lostAfter= */ Duration.ofMinutes(1));

    private final ControlledSwitches switches;
    private final Scheduler scheduler;
    private final ControlContext context;
    private final Runnable onClose;

    OpenFlowDriver(ControlledSwitches switches, Scheduler scheduler, ControlContext context, Runnable onClose) {
        this.switches = switches;
        this.scheduler = scheduler;
        this.context = context;
        this.onClose = onClose;
    }

    @Override
    public Abilities abilities() {
        return ABILITIES;
    }

    @Override
    public void start(Listener listener) {
        scheduler.execute(() -> switches.reportTo(listener));
    }

    @Override
    public PortNames ports() {
        return (device, port) -> {
            if (switches.find(device).isEmpty()
                    && !OpenFlowSwitch.ID.matcher(device).matches()) {
                throw new IllegalArgumentException(
                        "is on no OpenFlow switch; give its node a device such as of:0000000000000001");
            }
            return NUMBERS.spell(device, port);
        };
    }

    @Override
    public CompletableFuture<List<ForwardingEntry>> read(String device) {
        return at(
                device,
                flows -> flows.ensureDiscovery().thenCompose(error -> {
                    error.ifPresent(reason -> context.log()
                            .warning(device + " refuses the flows for probes and hosts' reports: " + reason));
                    return flows.read();
                }));
    }

    @Override
    public CompletableFuture<Map<EntryChange, String>> write(String device, List<EntryChange> changes) {
        return at(device, flows -> flows.write(changes));
    }

    @Override
    public Optional<String> problem() {
        return switches.count() == 0 ? Optional.of("no switch is connected") : Optional.empty();
    }

    @Override
    public void close() {
        scheduler.execute(onClose);
    }

    private <T> CompletableFuture<T> at(String device, Function<SwitchFlows, CompletableFuture<T>> request) {
        return CompletableFuture.completedFuture(device)
                .thenComposeAsync(
                        id -> request.apply(
                                switches.find(id).orElseThrow(() -> new DeviceException("it is not connected")).flows),
                        scheduler);
    }
}
