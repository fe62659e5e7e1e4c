package dev.coppice.controller.sense;

import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.runtime.Outage;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.text.InputException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;

/** Asks the service for a network's topology and groups, again and again, since no topic announces every change to them. */
public final class NetworkPoller {
    private static final Duration USUAL_PAUSE = Duration.ofSeconds(2);

    /** A large network is asked for less often, so that asking takes at most this share of the time. */
    private static final int ONE_PART_IN = 20;

    private final Supplier<NetworkDescription> service;
    private final ObjLongConsumer<NetworkDescription> listener;
    private final Scheduler scheduler;
    private final Outage outage;
    private final AtomicBoolean hurried = new AtomicBoolean();

    /** {@code service} blocks the scheduler, and throws {@link InputException} if it has no answer. The listener is also told when it was asked. */
    public NetworkPoller(
            Supplier<NetworkDescription> service,
            ObjLongConsumer<NetworkDescription> listener,
            Scheduler scheduler,
            ControlLog log) {
        this.service = service;
        this.listener = listener;
        this.scheduler = scheduler;
        outage = new Outage(log, "the service answers again");
    }

    public void start() {
        scheduler.execute(this::askAndRepeat);
    }

    public void hurry() {
        if (hurried.compareAndSet(false, true)) {
            scheduler.execute(() -> {
                hurried.set(false);
                ask();
            });
        }
    }

    public Optional<String> problem() {
        return outage.cause();
    }

    private void askAndRepeat() {
        long started = scheduler.nanoTime();
        ask();
        Duration share = Duration.ofNanos(problem().isEmpty() ? ONE_PART_IN * (scheduler.nanoTime() - started) : 0);
        scheduler.after(
                Collections.min(List.of(Collections.max(List.of(USUAL_PAUSE, share)), USUAL_PAUSE.multipliedBy(5))),
                this::askAndRepeat);
    }

    private void ask() {
        try {
            long askedNanos = scheduler.nanoTime();
            listener.accept(service.get(), askedNanos);
            outage.ended();
        } catch (InputException e) {
            outage.failed("waiting for the service: " + e.getMessage());
        }
    }
}
