package dev.coppice.service;

import dev.coppice.deployment.Failures;
import dev.coppice.service.live.Meters;
import dev.coppice.text.InputException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;

/** Decides whether planning starts again after a failure, or has stopped for good. */
final class Supervisor implements StreamsUncaughtExceptionHandler {
    static final int MOST_FAILURES = 5;
    static final Duration WINDOW = Duration.ofMinutes(15);

    /** Longer than a new thread takes to get its tasks back, and so to fail in the same way. */
    static final Duration PROBATION = Duration.ofSeconds(15);

    private static final System.Logger LOG = System.getLogger(Supervisor.class.getName());

    private final Meters meters;
    private final InstantSource clock;
    private final CompletableFuture<String> end = new CompletableFuture<>();
    private final Deque<Instant> failures = new ArrayDeque<>();
    private Instant distrustUntil = Instant.MIN;
    private String lastCause = "";

    Supervisor(Meters meters, InstantSource clock) {
        this.meters = meters;
        this.clock = clock;
    }

    /** Completes, with the reason, if planning stops for good. */
    CompletableFuture<String> end() {
        return end;
    }

    /** Why events are not being planned, given what Kafka Streams says of itself. */
    synchronized Optional<String> whyNotReady(boolean running) {
        if (end.isDone()) {
            return Optional.of(end.join());
        }
        Instant now = clock.instant();
        boolean failedOfLate =
                !failures.isEmpty() && failures.getLast().plus(WINDOW).isAfter(now);
        if (now.isBefore(distrustUntil) || (failedOfLate && !running)) {
            return Optional.of("planning has failed, and starts again: " + lastCause);
        }
        return running ? Optional.empty() : Optional.of("the networks are being loaded or moved");
    }

    // A new thread starts from the last commit, which mends anything but a fault of the installation.
    @Override
    public StreamThreadExceptionResponse handle(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException
                    || cause instanceof AuthenticationException
                    || cause instanceof AuthorizationException
                    || cause instanceof FencedInstanceIdException) {
                giveUp(Failures.describe(cause));
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
        }
        LOG.log(Level.ERROR, "planning starts again from its last commit", thrown);
        return failed(Failures.describe(thrown))
                ? StreamThreadExceptionResponse.REPLACE_THREAD
                : StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    /** Counts a failure, and returns whether another try is worth while. */
    synchronized boolean failed(String cause) {
        Instant now = clock.instant();
        meters.faulted();
        lastCause = cause;
        distrustUntil = now.plus(PROBATION);
        failures.add(now);
        failures.removeIf(failure -> failure.plus(WINDOW).isBefore(now));
        if (failures.size() >= MOST_FAILURES) {
            giveUp("it has failed " + failures.size() + " times, last with: " + cause);
        }
        return !end.isDone();
    }

    /** The failures until now had a cause that is known, and that a restart or the broker's return mends. */
    synchronized void forgive() {
        failures.clear();
    }

    synchronized void restarted() {
        distrustUntil = Instant.MIN;
    }

    void giveUp(String cause) {
        if (end.complete("cannot go on planning: " + cause)) {
            meters.faulted();
        }
    }
}
