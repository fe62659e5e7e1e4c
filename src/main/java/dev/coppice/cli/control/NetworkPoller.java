package dev.coppice.cli.control;

import dev.coppice.cli.imports.ServiceClient;
import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.sense.NetworkDescription;
import dev.coppice.controller.sense.NetworkDescription.GroupChannels;
import dev.coppice.io.topology.ImportedTopology;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Asks the service for a network's topology and groups, again and again, since no topic announces every change to them. */
final class NetworkPoller implements AutoCloseable {
    private static final Duration USUAL_PAUSE = Duration.ofSeconds(2);

    /** A large network is asked for less often, so that asking takes at most this share of the time. */
    private static final int ONE_PART_IN = 20;

    private final ServiceClient client;
    private final Consumer<NetworkDescription> listener;
    private final ControlLog log;
    private final ControlLoop loop;
    private final AtomicBoolean hurried = new AtomicBoolean();
    private volatile @Nullable String failure;

    NetworkPoller(
            ServiceClient client,
            Consumer<NetworkDescription> listener,
            ControlLog log,
            Consumer<Throwable> onFailure) {
        this.client = client;
        this.listener = listener;
        this.log = log;
        loop = new ControlLoop("service", onFailure);
    }

    void start() {
        loop.execute(this::askAndRepeat);
    }

    void hurry() {
        if (hurried.compareAndSet(false, true)) {
            loop.execute(() -> {
                hurried.set(false);
                ask();
            });
        }
    }

    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void close() {
        loop.close();
    }

    private void askAndRepeat() {
        long started = System.nanoTime();
        boolean answered = ask();
        Duration share = Duration.ofNanos(answered ? ONE_PART_IN * (System.nanoTime() - started) : 0);
        loop.after(
                Collections.min(List.of(Collections.max(List.of(USUAL_PAUSE, share)), USUAL_PAUSE.multipliedBy(5))),
                this::askAndRepeat);
    }

    private boolean ask() {
        try {
            ImportedTopology topology = client.topology();
            List<GroupChannels> groups = new ArrayList<>();
            client.get("/channels")
                    .ifPresent(answer -> answer.path("groups")
                            .forEach(group -> groups.add(Json.MAPPER.convertValue(group, GroupChannels.class))));
            listener.accept(new NetworkDescription(
                    topology.nodes(),
                    topology.links(),
                    down(topology.nodeStates()),
                    down(topology.linkStates()),
                    groups));
            if (failure != null) {
                log.info("the service answers again");
            }
            failure = null;
        } catch (InputException e) {
            if (failure == null && !Thread.currentThread().isInterrupted()) {
                log.warning("waiting for the service: " + e.getMessage());
            }
            failure = e.getMessage();
        }
        return failure == null;
    }

    private static Set<String> down(Map<String, ElementState> states) {
        return states.entrySet().stream()
                .filter(state -> Boolean.FALSE.equals(state.getValue().up()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
