package dev.coppice.controller.rest;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.runtime.Backoff;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.net.PortNames;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The devices behind a controller. A controller answers once it has stored a flow, long before the device has it, so each
 * write lasts until the device's own state shows it.
 */
final class RestDriver implements ForwardingDriver {
    private final ControllerApi api;
    private final TopologyPoller poller;

    /** A device has two requests under way at most, and the client limits how many of them talk at once. */
    private final ExecutorService workers = Executors.newCachedThreadPool(ControlLoop.daemons("rest"));

    RestDriver(ControllerApi api, TopologyPoller poller) {
        this.api = api;
        this.poller = poller;
    }

    @Override
    public Abilities abilities() {
        return api.abilities();
    }

    @Override
    public void start(Listener listener) {
        poller.reportDevicesTo(listener);
    }

    @Override
    public PortNames ports() {
        return (device, port) -> {
            if (!api.isDevice(device)) {
                throw new IllegalArgumentException(
                        "is on no switch of the controller; give its node a device such as of:0000000000000001");
            }
            return api.ports().spell(device, port);
        };
    }

    /** What is stored but not in force reads as an entry that drops, so that it is either written again or deleted. */
    @Override
    public CompletableFuture<List<ForwardingEntry>> read(String device) {
        return later(() -> {
            ControllerApi.Table table = api.audit(device);
            Map<EntryKey, ForwardingEntry> entries = new HashMap<>();
            table.unconfirmed().forEach(entry -> entries.put(entry.key(), entry.dropping()));
            table.inForce().forEach(entry -> entries.put(entry.key(), entry));
            return List.copyOf(entries.values());
        });
    }

    @Override
    public CompletableFuture<Map<EntryChange, String>> write(String device, List<EntryChange> changes) {
        return later(() -> {
            Map<EntryChange, String> refused = new HashMap<>(api.store(device, changes));
            confirm(
                    device,
                    changes.stream()
                            .filter(change -> !refused.containsKey(change))
                            .toList(),
                    refused);
            return refused;
        });
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }

    private void confirm(String device, List<EntryChange> changes, Map<EntryChange, String> refused) {
        List<EntryChange> awaited = new ArrayList<>(changes);
        Backoff checks = new Backoff(Duration.ofMillis(5), Duration.ofMillis(250));
        long lastProgress = System.nanoTime();
        while (!awaited.isEmpty()) {
            RestClient.sleep(checks.next());
            if (!poller.devices().contains(device)) {
                throw new DeviceException("the controller has lost it");
            }
            ControllerApi.Table table = api.check(device);
            Set<EntryKey> held = Stream.concat(table.inForce().stream(), table.unconfirmed().stream())
                    .map(ForwardingEntry::key)
                    .collect(Collectors.toSet());
            if (awaited.removeIf(change -> change.after() == null
                    ? !held.contains(change.entry().key())
                    : table.inForce().contains(change.entry()))) {
                lastProgress = System.nanoTime();
            }
            boolean overdue = System.nanoTime() - lastProgress > api.patience().toNanos();
            for (EntryChange change : awaited) {
                if (change.after() != null && table.failed().contains(change.entry())) {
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

    /** Cancelling the answer interrupts the request. */
    private <T> CompletableFuture<T> later(Supplier<T> request) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        Future<?> work = workers.submit(() -> {
            try {
                answer.complete(request.get());
            } catch (RuntimeException e) {
                answer.completeExceptionally(e);
            }
        });
        var unused = answer.exceptionally(failure -> {
            if (answer.isCancelled()) {
                work.cancel(true);
            }
            return null;
        });
        return answer;
    }
}
