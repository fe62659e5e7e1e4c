package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.source.TrafficSource;
import dev.coppice.net.Channel;
import dev.coppice.net.VlanPort;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;

/** The switches' counters, and the packets that their guards let through. */
record OpenFlowTraffic(ControlledSwitches switches, Scheduler scheduler) implements TrafficSource {
    @Override
    public void start(BiConsumer<VlanPort, Channel> strays) {
        scheduler.execute(() -> switches.reportStraysTo(strays));
    }

    @Override
    public CompletableFuture<List<Count>> count(String device) {
        return switches.at(
                device,
                found -> found.flows.count(null).thenApply(counters -> {
                    if (found.standing.counted(counters, scheduler.nanoTime())) {
                        var unused = switches.ensureStanding(found);
                    }
                    return counters.counts();
                }));
    }

    @Override
    public CompletableFuture<List<Count>> count(EntryKey entry) {
        return switches.at(entry.device(), found -> found.flows.count(entry).thenApply(FlowCounters::counts));
    }
}
