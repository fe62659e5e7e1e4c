package dev.coppice.service;

import dev.coppice.deployment.Failures;
import dev.coppice.service.admin.KafkaAdmin;
import dev.coppice.service.admin.OrphanTransactions;
import dev.coppice.service.kafka.TopicLayout;
import dev.coppice.service.streams.ConsumerLag;
import dev.coppice.text.InputException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;

/** Checks from outside that events are being planned, since Kafka Streams calls itself running whatever holds it up. */
final class Watchdog implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Watchdog.class.getName());
    private static final Duration PERIOD = Duration.ofSeconds(1);
    private static final Duration STALL = Duration.ofSeconds(60);

    /** By then the transaction has timed out, so nothing is lost by giving it up. */
    private static final Duration STALL_UNTIL_RESTART = Duration.ofSeconds(150);

    private final KafkaAdmin kafka;
    private final StreamsApp app;
    private final TopicWatch topics;
    private final ConsumerLag lag;
    private final Supervisor supervisor;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "coppice-watchdog"));
    private volatile @Nullable String problem;

    Watchdog(KafkaAdmin kafka, StreamsApp app, TopicWatch topics, ConsumerLag lag, Supervisor supervisor) {
        this.kafka = kafka;
        this.app = app;
        this.topics = topics;
        this.lag = lag;
        this.supervisor = supervisor;
        var unused =
                timer.scheduleWithFixedDelay(this::look, PERIOD.toMillis(), PERIOD.toMillis(), TimeUnit.MILLISECONDS);
    }

    Optional<String> whyNotReady() {
        return Optional.ofNullable(problem);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void look() {
        if (supervisor.end().isDone()) {
            return;
        }
        try {
            report(findProblem());
        } catch (InputException | AuthorizationException e) {
            supervisor.giveUp(String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            report("Kafka does not tell how far planning is: " + Failures.describe(e));
        }
    }

    private @Nullable String findProblem() {
        if (!kafka.isReachable()) {
            supervisor.forgive();
            lag.excuseStandstills();
            return "Kafka does not answer";
        }
        TopicLayout layout = topics.look();
        if (!app.isRunning()) {
            OrphanTransactions.abort(kafka);
            lag.excuseStandstills();
        }
        Duration stall =
                lag.measure(kafka.endOffsets(app.ownPartitions(layout)), kafka.committedOffsets(), Instant.now());
        if (stall.compareTo(STALL) < 0) {
            return null;
        }
        String reason = "events wait, and none has been committed for over " + STALL.toSeconds() + " s";
        if (stall.compareTo(STALL_UNTIL_RESTART) > 0 && supervisor.failed(reason)) {
            LOG.log(Level.ERROR, reason + "; planning starts again from its last commit");
            lag.excuseStandstills();
            app.restart(layout);
        }
        return reason;
    }

    private void report(@Nullable String found) {
        if (!Objects.equals(found, problem) && !timer.isShutdown()) {
            problem = found;
            LOG.log(
                    found == null ? Level.INFO : Level.WARNING,
                    found == null ? "planning is no longer held up" : found);
        }
    }
}
