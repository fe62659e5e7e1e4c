package dev.coppice.service.live;

import dev.coppice.plan.Plan;
import dev.coppice.plugin.PluginFaults;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheus.PrometheusConfig;
import io.micrometer.prometheus.PrometheusMeterRegistry;
import io.prometheus.client.CollectorRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** The service's metrics, as docs/operations.md lists them. Work that is redone after a failure counts again. */
public final class Meters {
    // Planning starts before Quarkus, whose own registry would miss what happens until then.
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Counter applied = counter("events.applied", "Events that a planner has taken");
    private final Counter forwarded =
            counter("events.forwarded", "Events that came in on another partition than their network's");
    private final Counter rejected = counter("events.rejected", "Events that changed nothing");
    private final Counter superseded =
            counter("events.superseded", "Events that a later one from another partition had overtaken");
    private final Counter faults = counter("faults", "Failures of the service's own");
    private final Counter plans = counter("plans", "Plans published");
    private final Counter linkChanges = counter("link.changes", "Links that plans have added or removed");
    private final Counter movedMembers = counter("members.moved", "Members that plans have taken off a working path");
    private final Timer planning = Timer.builder("coppice.planning")
            .description("The time to plan one network's new events")
            .serviceLevelObjectives(LongStream.of(100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000)
                    .mapToObj(micros -> Duration.ofNanos(1000 * micros))
                    .toArray(Duration[]::new))
            .register(registry);
    private final Map<LiveNetwork, NetworkMeters> byNetwork = new ConcurrentHashMap<>();

    public Meters() {
        for (String plugin : PluginFaults.counts().keySet()) {
            FunctionCounter.builder(
                            "coppice.plugin.faults",
                            plugin,
                            name -> PluginFaults.counts().getOrDefault(name, 0L))
                    .description("Times that a plug-in has failed to load or to run")
                    .tag("plugin", plugin)
                    .register(registry);
        }
    }

    /** What Prometheus scrapes. Another registry may add its meters to it. */
    public CollectorRegistry collectors() {
        return registry.getPrometheusRegistry();
    }

    public void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder("coppice." + name, value).description(description).register(registry);
    }

    public void applied() {
        applied.increment();
    }

    public void forwarded() {
        forwarded.increment();
    }

    public void rejected() {
        rejected.increment();
    }

    public void superseded() {
        superseded.increment();
    }

    public void faulted() {
        faults.increment();
    }

    public void planned(LiveNetwork network, long nanos) {
        planning.record(nanos, TimeUnit.NANOSECONDS);
        Optional.ofNullable(byNetwork.get(network)).ifPresent(NetworkMeters::addNewMoves);
    }

    public void published(Plan plan) {
        plans.increment();
        linkChanges.increment(plan.changes().size());
    }

    public void moved(long members) {
        movedMembers.increment((double) members);
    }

    void watch(LiveNetwork network) {
        byNetwork.put(network, new NetworkMeters(network, registry));
    }

    void forget(LiveNetwork network) {
        Optional.ofNullable(byNetwork.remove(network)).ifPresent(NetworkMeters::remove);
    }

    private Counter counter(String name, String description) {
        return Counter.builder("coppice." + name).description(description).register(registry);
    }
}
