package dev.coppice.controller.rest;

import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.controller.device.Target;
import dev.coppice.controller.device.TargetContext;
import dev.coppice.controller.device.TargetException;
import dev.coppice.controller.device.TargetListener;
import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The devices behind a controller. A controller answers once it has stored a flow, long before the device has it, so each
 * write lasts until the device's own state shows it.
 */
public final class RestTarget implements Target {
    private static final Duration FIRST_CHECK = Duration.ofMillis(5);
    private static final Duration LAST_CHECK = Duration.ofMillis(250);

    private final ControllerApi api;
    private final TargetContext context;
    private final TopologyPoller poller;
    private final Gauge gauge;
    /** A device has one request under way at most, and the client limits how many of them talk at once. */
    private final ExecutorService workers = Executors.newCachedThreadPool(ControlLoop.daemons("rest"));

    public RestTarget(ControllerApi api, RestClient client, TargetContext context) {
        this.api = api;
        this.context = context;
        poller = new TopologyPoller(api, client, context);
        gauge = Gauge.builder(
                        "coppice.control.switches",
                        poller,
                        polled -> polled.devices().size())
                .description("Switches that are connected")
                .register(context.meters());
    }

    @Override
    public void start(TargetListener listener) {
        poller.start(listener);
    }

    @Override
    public String port(String device, String port) {
        if (!api.isDevice(device)) {
            throw new IllegalArgumentException(
                    "is on no switch of the controller; give its node a device such as of:0000000000000001");
        }
        return api.ports().spell(device, port);
    }

    /** What is stored but not in force reads as a flow that drops, so that it is either written again or deleted. */
    @Override
    public CompletableFuture<List<Flow>> read(String device) {
        return later(() -> {
            ControllerApi.Table table = api.audit(device);
            Map<Flow.Key, Flow> flows = new HashMap<>();
            table.unconfirmed().forEach(flow -> flows.put(flow.key(), flow.withOutputs(Set.of(), Set.of())));
            table.inForce().forEach(flow -> flows.put(flow.key(), flow));
            return List.copyOf(flows.values());
        });
    }

    @Override
    public CompletableFuture<Map<FlowChange, String>> write(String device, List<FlowChange> changes) {
        return later(() -> {
            Map<FlowChange, String> refused = new HashMap<>(api.store(device, lastOfEachFlow(changes)));
            confirm(
                    device,
                    lastOfEachFlow(changes).stream()
                            .filter(change -> !refused.containsKey(change))
                            .toList(),
                    refused);
            return refused;
        });
    }

    @Override
    public Optional<String> hindrance() {
        return poller.hindrance();
    }

    @Override
    public void close() {
        context.meters().remove(gauge);
        poller.close();
        workers.shutdownNow();
    }

    private void confirm(String device, List<FlowChange> changes, Map<FlowChange, String> refused) {
        List<FlowChange> awaited = new ArrayList<>(changes);
        long lastProgress = System.nanoTime();
        for (Duration pause = FIRST_CHECK;
                !awaited.isEmpty();
                pause = Collections.min(List.of(pause.multipliedBy(2), LAST_CHECK))) {
            RestClient.sleep(pause);
            if (!poller.devices().contains(device)) {
                throw new TargetException("the controller has lost it");
            }
            ControllerApi.Table table = api.check(device);
            Set<Flow.Key> held = Stream.concat(table.inForce().stream(), table.unconfirmed().stream())
                    .map(Flow::key)
                    .collect(Collectors.toSet());
            if (awaited.removeIf(change -> change.after() == null
                    ? !held.contains(change.flow().key())
                    : table.inForce().contains(change.flow()))) {
                lastProgress = System.nanoTime();
            }
            boolean overdue = System.nanoTime() - lastProgress > api.patience().toNanos();
            for (FlowChange change : awaited) {
                if (change.after() != null && table.failed().contains(change.flow())) {
                    refused.put(change, "the controller reports it as failed");
                } else if (overdue) {
                    refused.put(
                            change,
                            "the controller has stored it, but it is not in force after "
                                    + api.patience().toSeconds() + " seconds");
                }
            }
            awaited.removeIf(refused::containsKey);
        }
    }

    /** A flow may be deleted and added again in one write, and then the deletion would never show. */
    private static List<FlowChange> lastOfEachFlow(List<FlowChange> changes) {
        Map<Flow.Key, FlowChange> last = new LinkedHashMap<>();
        changes.forEach(change -> last.put(change.flow().key(), change));
        return List.copyOf(last.values());
    }

    private <T> CompletableFuture<T> later(Supplier<T> request) {
        return CompletableFuture.completedFuture(request).thenApplyAsync(Supplier::get, workers);
    }
}
