package dev.coppice.service;

import dev.coppice.io.text.InputException;
import dev.coppice.service.config.DataFolder;
import dev.coppice.service.config.Settings;
import dev.coppice.service.kafka.BurstTracker;
import dev.coppice.service.kafka.Failures;
import dev.coppice.service.kafka.KafkaAdmin;
import dev.coppice.service.kafka.StreamsClients;
import dev.coppice.service.kafka.StreamsSettings;
import dev.coppice.service.kafka.Topics;
import dev.coppice.service.kafka.UnavailableException;
import dev.coppice.service.live.Networks;
import dev.coppice.service.task.PlanningTopology;
import java.lang.System.Logger.Level;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyQueryMetadata;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.state.HostInfo;

/** This instance of the Kafka Streams application, and what it knows of the others. */
public final class StreamsApp {
    private static final System.Logger LOG = System.getLogger(StreamsApp.class.getName());
    private static final Duration CLOSING = Duration.ofSeconds(10);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(1);

    private final KafkaStreams streams;
    private final URI self;
    private final int owners;
    private final CompletableFuture<String> failure = new CompletableFuture<>();

    StreamsApp(Settings settings, DataFolder folder, URI self, KafkaAdmin.Layout layout, Networks networks) {
        this.self = self;
        this.owners = layout.owners();
        String member = Topics.APPLICATION + "-" + folder.instanceId();
        Properties config = StreamsSettings.of(settings, Topics.APPLICATION, member);
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.state().toString());
        config.put(StreamsConfig.APPLICATION_SERVER_CONFIG, self.getHost() + ":" + self.getPort());
        BurstTracker arrivals = new BurstTracker();
        streams = new KafkaStreams(
                PlanningTopology.build(layout.maxRecordBytes(), networks, arrivals),
                config,
                new StreamsClients(member, arrivals));
        streams.setUncaughtExceptionHandler(this::recover);
        streams.setStateListener((state, before) -> {
            if (state == KafkaStreams.State.ERROR) {
                failure.complete("Kafka Streams has stopped; the log has the cause");
            }
        });
    }

    public boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /** Completes, with the reason, if planning stops for good. */
    public CompletableFuture<String> failure() {
        return failure;
    }

    /** The instance that plans a network, if that is another one and is known. */
    public Optional<URI> remoteOwner(String network) {
        if (!streams.state().isRunningOrRebalancing()) {
            return Optional.empty();
        }
        StreamPartitioner<String, Object> owner =
                (topic, key, value, partitions) -> Optional.of(Set.of(Topics.partitionOf(key, owners)));
        return Optional.ofNullable(streams.queryMetadataForKey(Topics.STORE, network, owner))
                .map(KeyQueryMetadata::activeHost)
                .flatMap(this::remote);
    }

    /** The other instances that plan any networks. */
    public List<URI> peers() {
        if (!isRunning()) {
            throw new UnavailableException("the networks are being loaded or moved; try again");
        }
        return streams.metadataForAllStreamsClients().stream()
                .filter(instance -> !instance.topicPartitions().isEmpty())
                .flatMap(instance -> remote(instance.hostInfo()).stream())
                .distinct()
                .toList();
    }

    /** The records that wait in Kafka for this instance. */
    double lag() {
        return streams.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("records-lag"))
                .filter(metric ->
                        !Topics.CHANGELOG.equals(metric.metricName().tags().get("topic")))
                .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
                .filter(Double::isFinite)
                .sum();
    }

    void start() {
        streams.start();
    }

    /**
     * Commits what is in hand, and stops.
     *
     * @param handOver whether other instances should take the networks at once, rather than wait for this one to return
     */
    void close(boolean handOver) {
        streams.close(new KafkaStreams.CloseOptions().timeout(CLOSING).leaveGroup(handOver));
    }

    private Optional<URI> remote(HostInfo instance) {
        if (instance.port() < 0) {
            return Optional.empty();
        }
        String host = instance.host().contains(":") ? "[" + instance.host() + "]" : instance.host();
        return Optional.of(URI.create(self.getScheme() + "://" + host + ":" + instance.port()))
                .filter(url -> !url.equals(self));
    }

    // A new thread starts from the last commit, which mends anything but a fault of the installation.
    private StreamThreadExceptionResponse recover(Throwable thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException
                    || cause instanceof AuthenticationException
                    || cause instanceof AuthorizationException
                    || cause instanceof FencedInstanceIdException) {
                failure.complete("cannot go on planning: " + Failures.describe(cause));
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
        }
        LOG.log(Level.ERROR, "planning starts again from its last commit", thrown);
        LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }
}
