package dev.coppice.service;

import dev.coppice.deployment.Settings;
import dev.coppice.service.config.DataFolder;
import dev.coppice.service.kafka.TopicLayout;
import dev.coppice.service.kafka.UnavailableException;
import dev.coppice.service.live.Networks;
import dev.coppice.service.streams.BurstTracker;
import dev.coppice.service.streams.ConsumerListener;
import dev.coppice.service.streams.StreamsClients;
import dev.coppice.service.streams.StreamsSettings;
import dev.coppice.service.task.PlanningTopology;
import java.net.URI;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.state.HostInfo;

/** This instance of the Kafka Streams application, and what it knows of the others. */
public final class StreamsApp {
    private static final Duration CLOSING = Duration.ofSeconds(10);

    private final Settings settings;
    private final DataFolder folder;
    private final URI self;
    private final Networks networks;
    private final List<ConsumerListener> listeners;
    private final Supervisor supervisor;
    private volatile Run run;
    private boolean closed;

    /** Kafka Streams cannot be started twice, so each restart makes these anew. */
    private record Run(TopicLayout layout, KafkaStreams streams, StreamsClients clients) {}

    StreamsApp(
            Settings settings,
            DataFolder folder,
            URI self,
            TopicLayout layout,
            Networks networks,
            List<ConsumerListener> listeners,
            Supervisor supervisor) {
        this.settings = settings;
        this.folder = folder;
        this.self = self;
        this.networks = networks;
        this.listeners = listeners;
        this.supervisor = supervisor;
        run = start(layout);
    }

    public boolean isRunning() {
        return run.streams().state() == KafkaStreams.State.RUNNING;
    }

    /** The instance that plans a network, if that is another one and is known. */
    public Optional<URI> remoteOwner(String network) {
        int partition = networks.partitionOf(network);
        return others().filter(other -> other.topicPartitions().stream().anyMatch(own -> own.partition() == partition))
                .map(other -> url(other.hostInfo()))
                .findFirst();
    }

    /** The other instances that plan any networks. */
    public List<URI> peers() {
        if (!isRunning()) {
            throw new UnavailableException("the networks are being loaded or moved; try again");
        }
        return others().filter(other -> !other.topicPartitions().isEmpty())
                .map(other -> url(other.hostInfo()))
                .distinct()
                .toList();
    }

    /** The topics as they were at the last start. */
    TopicLayout layout() {
        return run.layout();
    }

    /** The input partitions that no other instance is known to read. */
    Set<TopicPartition> ownPartitions(TopicLayout layout) {
        Set<TopicPartition> partitions = new HashSet<>(layout.inputPartitions());
        others().forEach(other -> partitions.removeAll(other.topicPartitions()));
        return partitions;
    }

    /** Starts again from the last commit, with all partitions shared out anew. */
    synchronized void restart(TopicLayout layout) {
        if (closed) {
            return;
        }
        if (!stop(true)) {
            run.clients().abortWrites();
            if (!stop(true)) {
                supervisor.giveUp("a stream thread does not end");
                return;
            }
        }
        supervisor.restarted();
        run = start(layout);
    }

    /**
     * Commits what is in hand, and stops.
     *
     * @param handOver whether other instances should take the networks at once, rather than wait for this one to return
     */
    synchronized void close(boolean handOver) {
        closed = true;
        stop(handOver);
    }

    private Run start(TopicLayout layout) {
        String application = layout.topics().prefix();
        String member = application + "-" + folder.instanceId();
        Properties config = StreamsSettings.of(settings, application, member, layout.batchBytes());
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.state().toString());
        config.put(StreamsConfig.APPLICATION_SERVER_CONFIG, self.getHost() + ":" + self.getPort());
        BurstTracker bursts = new BurstTracker();
        StreamsClients clients = new StreamsClients(
                member, Stream.concat(Stream.of(bursts), listeners.stream()).toList());
        KafkaStreams streams = new KafkaStreams(PlanningTopology.build(layout, networks, bursts), config, clients);
        streams.setUncaughtExceptionHandler(supervisor);
        streams.setStateListener((state, before) -> {
            if (state == KafkaStreams.State.ERROR) {
                supervisor.giveUp("Kafka Streams has stopped; the log has the cause");
            }
        });
        streams.start();
        return new Run(layout, streams, clients);
    }

    private boolean stop(boolean leaveGroup) {
        GroupMembershipOperation membership =
                leaveGroup ? GroupMembershipOperation.LEAVE_GROUP : GroupMembershipOperation.REMAIN_IN_GROUP;
        return run.streams().close(CloseOptions.timeout(CLOSING).withGroupMembershipOperation(membership));
    }

    private Stream<StreamsMetadata> others() {
        try {
            return List.copyOf(run.streams().metadataForAllStreamsClients()).stream()
                    .filter(instance ->
                            instance.port() >= 0 && !url(instance.hostInfo()).equals(self));
        } catch (IllegalStateException notRunning) {
            return Stream.empty();
        }
    }

    private URI url(HostInfo instance) {
        String host = instance.host().contains(":") ? "[" + instance.host() + "]" : instance.host();
        return URI.create(self.getScheme() + "://" + host + ":" + instance.port());
    }
}
