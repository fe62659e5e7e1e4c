package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.net.IpAddress;
import dev.coppice.net.IpPrefix;
import dev.coppice.net.PortNames;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Entries as flows on switches that speak OpenFlow 1.3 or later, each write confirmed by a barrier. */
final class OpenFlowDriver implements ForwardingDriver {

    private static final Abilities ABILITIES = new Abilities(
            Abilities.TransitionKind.VERSIONED,
            Set.of(Abilities.Feature.VLANS, Abilities.Feature.IDLE_SOURCES),
            /* readsWhileWriting= */ true,
            /* movesAtOnce= */ 16,
            /* lateAfter= */ Duration.ofMillis(250),
            /* lostAfter= */ Duration.ofMinutes(1));

    private final ControlledSwitches switches;
    private final Scheduler scheduler;
    private final boolean guards;
    private final Runnable onClose;
    private @Nullable Set<IpPrefix> guarded;

    OpenFlowDriver(ControlledSwitches switches, Scheduler scheduler, boolean guards, Runnable onClose) {
        this.switches = switches;
        this.scheduler = scheduler;
        this.guards = guards;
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
        return switches.ports();
    }

    @Override
    public void guard(Set<IpAddress> addresses) {
        Set<IpPrefix> prefixes = IpPrefix.covering(addresses.stream()
                .filter(address -> guards && address.isMulticast())
                .toList());
        scheduler.execute(() -> {
            guarded = prefixes;
            for (OpenFlowSwitch device : switches.all()) {
                if (device.standing.guard(prefixes)) {
                    // If it fails, the switch's next audit makes up for it.
                    var unused = switches.ensureStanding(device);
                }
            }
        });
    }

    @Override
    public CompletableFuture<List<ForwardingEntry>> read(String device) {
        return switches.at(device, found -> {
            Optional.ofNullable(guarded).ifPresent(found.standing::guard);
            return switches.ensureStanding(found).thenCompose(done -> found.flows.read());
        });
    }

    @Override
    public CompletableFuture<Map<EntryChange, String>> write(String device, List<EntryChange> changes) {
        return switches.at(device, found -> found.flows.write(changes));
    }

    @Override
    public Optional<String> problem() {
        return switches.count() == 0 ? Optional.of("no switch is connected") : Optional.empty();
    }

    @Override
    public void close() {
        scheduler.execute(onClose);
    }
}
