package dev.coppice.controller.rest;

import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.runtime.Backoff;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.controller.runtime.Outage;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.controller.source.TopologySource;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a controller's topology again and again, and reports its devices and links. */
final class TopologyPoller implements TopologySource {
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(8);

    private final ControllerApi api;
    private final RestClient client;
    private final ControlLog log;
    private final ControlLoop loop;
    private final TopologyHistory history;
    private final Backoff retries = new Backoff(Duration.ofMillis(250), LONGEST_PAUSE);
    private final Outage outage;
    private volatile Set<String> devices = Set.of();
    private ForwardingDriver.@Nullable Listener deviceListener;

    TopologyPoller(ControllerApi api, RestClient client, ControlContext context) {
        this.api = api;
        this.client = client;
        log = context.log();
        loop = new ControlLoop("topology-poll", context.onFailure());
        history = new TopologyHistory(client.options().grace(), api::isDevice, api::isDown);
        outage = new Outage(log, client.name() + " answers again");
    }

    @Override
    public void start(Consumer<ObservedTopology> listener) {
        log.info("following " + client.name());
        loop.execute(() -> poll(listener));
    }

    void reportDevicesTo(ForwardingDriver.Listener listener) {
        loop.execute(() -> {
            deviceListener = listener;
            listener.connected(devices);
        });
    }

    Set<String> devices() {
        return devices;
    }

    @Override
    public Optional<String> problem() {
        return outage.cause()
                .or(() -> devices.isEmpty() ? Optional.of(client.name() + " has no switch") : Optional.empty());
    }

    @Override
    public void close() {
        loop.close();
    }

    private void poll(Consumer<ObservedTopology> listener) {
        long start = loop.nanoTime();
        ObservedTopology topology;
        Duration pause;
        try {
            topology = history.next(api.inventory(), start);
            outage.ended();
            retries.reset();
            // A large topology must not keep the controller busy with nothing else.
            Duration taken = Duration.ofNanos(Math.min(loop.nanoTime() - start, LONGEST_PAUSE.toNanos()));
            pause = Collections.max(List.of(client.options().betweenPolls(), taken));
        } catch (DeviceException e) {
            outage.failed(e.getMessage() + "; the topology and the flows stay as they are");
            history.forget();
            topology = ObservedTopology.NOTHING;
            pause = retries.next();
        }
        reportDevices(topology.devices());
        listener.accept(topology);
        loop.after(pause, () -> poll(listener));
    }

    private void reportDevices(Set<String> now) {
        Set<String> before = devices;
        devices = now;
        if (deviceListener != null && !now.equals(before)) {
            before.stream().filter(device -> !now.contains(device)).forEach(deviceListener::disconnected);
            deviceListener.connected(
                    now.stream().filter(device -> !before.contains(device)).toList());
        }
    }
}
