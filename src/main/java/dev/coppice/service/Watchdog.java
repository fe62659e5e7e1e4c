package dev.coppice.service;

import dev.coppice.service.kafka.KafkaAdmin;
import dev.coppice.service.kafka.OrphanTransactions;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Keeps an eye on the cluster, since Kafka Streams calls itself running while no broker answers. */
final class Watchdog implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Watchdog.class.getName());
    private static final Duration PERIOD = Duration.ofSeconds(1);

    private final KafkaAdmin cluster;
    private final StreamsApp planning;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "coppice-watchdog"));
    private volatile boolean reachable = true;

    Watchdog(KafkaAdmin cluster, StreamsApp planning) {
        this.cluster = cluster;
        this.planning = planning;
        var unused =
                timer.scheduleWithFixedDelay(this::look, PERIOD.toMillis(), PERIOD.toMillis(), TimeUnit.MILLISECONDS);
    }

    boolean kafkaAnswers() {
        return reachable;
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void look() {
        boolean answers = cluster.isReachable();
        if (answers != reachable && !timer.isShutdown()) {
            reachable = answers;
            LOG.log(
                    answers ? Level.INFO : Level.WARNING,
                    answers ? "Kafka answers again" : "Kafka does not answer; planning waits for it");
        }
        try {
            if (answers && !planning.isRunning()) {
                OrphanTransactions.abort(cluster.admin());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
