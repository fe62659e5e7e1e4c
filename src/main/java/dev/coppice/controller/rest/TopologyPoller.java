package dev.coppice.controller.rest;

import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.device.ObservedTopology;
import dev.coppice.controller.device.TargetContext;
import dev.coppice.controller.device.TargetException;
import dev.coppice.controller.device.TargetListener;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a controller's topology again and again, and reports its devices and links. */
final class TopologyPoller implements AutoCloseable {
    private static final Duration FIRST_RETRY = Duration.ofMillis(250);
    private static final Duration LAST_RETRY = Duration.ofSeconds(8);

    private final ControllerApi api;
    private final RestClient client;
    private final TargetContext context;
    private final ControlLoop loop;
    private final TopologyHistory history;
    private volatile Set<String> devices = Set.of();
    private volatile @Nullable String failure;
    private Duration retryPause = FIRST_RETRY;
    private boolean answers;

    TopologyPoller(ControllerApi api, RestClient client, TargetContext context) {
        this.api = api;
        this.client = client;
        this.context = context;
        loop = new ControlLoop("topology-poll", context.onFailure());
        history = new TopologyHistory(client.options().grace(), api::isDevice, api::isDown);
    }

    void start(TargetListener listener) {
        loop.execute(() -> poll(listener));
    }

    Set<String> devices() {
        return devices;
    }

    Optional<String> hindrance() {
        return Optional.ofNullable(failure)
                .or(() -> devices.isEmpty() ? Optional.of(client.name() + " has no switch") : Optional.empty());
    }

    @Override
    public void close() {
        loop.close();
    }

    private void poll(TargetListener listener) {
        long start = System.nanoTime();
        Duration pause;
        try {
            ControllerApi.Inventory inventory = api.inventory();
            ObservedTopology topology = history.next(inventory, start);
            if (!answers) {
                context.news().accept("following " + client.name());
            }
            answers = true;
            failure = null;
            report(topology, listener);
            retryPause = FIRST_RETRY;
            // A large topology must not keep the controller busy with nothing else.
            Duration taken = Duration.ofNanos(Math.min(System.nanoTime() - start, LAST_RETRY.toNanos()));
            pause = Collections.max(List.of(client.options().betweenPolls(), taken));
        } catch (TargetException e) {
            if (!Objects.equals(e.getMessage(), failure)
                    && !Thread.currentThread().isInterrupted()) {
                context.warnings().accept(e.getMessage() + "; the topology and the flows stay as they are");
            }
            answers = false;
            failure = e.getMessage();
            history.forget();
            report(ObservedTopology.NOTHING, listener);
            pause = retryPause;
            retryPause = Collections.min(List.of(retryPause.multipliedBy(2), LAST_RETRY));
        }
        loop.after(pause, () -> poll(listener));
    }

    private void report(ObservedTopology topology, TargetListener listener) {
        Set<String> before = devices;
        devices = topology.devices();
        before.stream().filter(device -> !topology.devices().contains(device)).forEach(listener::disconnected);
        listener.connected(topology.devices().stream()
                .filter(device -> !before.contains(device))
                .toList());
        listener.observed(topology);
    }
}
