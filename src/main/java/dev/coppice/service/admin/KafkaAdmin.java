package dev.coppice.service.admin;

import dev.coppice.deployment.Settings;
import dev.coppice.deployment.Topics;
import dev.coppice.service.kafka.TopicLayout;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Asks the cluster about one deployment. Each call that fails throws an unchecked {@link KafkaException}. */
public final class KafkaAdmin implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final Duration PROBE = Duration.ofSeconds(3);

    private final Admin admin;
    private final Topics topics;

    public KafkaAdmin(Settings settings) {
        topics = Topics.of(settings);
        admin = Admin.create(settings.kafkaClient());
    }

    public Topics topics() {
        return topics;
    }

    public boolean isReachable() {
        try {
            return brokers(PROBE) > 0;
        } catch (KafkaException e) {
            return false;
        }
    }

    /** Throws {@link UnknownTopicOrPartitionException} if a topic is missing. */
    public TopicLayout describeTopics() {
        Map<String, KafkaFuture<TopicDescription>> descriptions =
                admin.describeTopics(topics.all()).topicNameValues();
        Map<ConfigResource, KafkaFuture<Config>> configs = admin.describeConfigs(
                        topics.all().stream().map(KafkaAdmin::resource).toList())
                .values();
        Map<String, TopicLayout.TopicState> states = new HashMap<>();
        descriptions.forEach((topic, description) -> {
            try {
                states.put(
                        topic, state(await(description), await(Objects.requireNonNull(configs.get(resource(topic))))));
            } catch (UnknownTopicOrPartitionException e) {
                throw new UnknownTopicOrPartitionException("the topic " + topic + " does not exist");
            } catch (AuthorizationException e) {
                throw new AuthorizationException("the topic " + topic + " needs ACLs for Describe and DescribeConfigs");
            }
        });
        return new TopicLayout(topics, Map.copyOf(states));
    }

    /** Where a reader of committed records would have to stop. */
    public Map<TopicPartition, Long> endOffsets(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        await(admin.listOffsets(latest, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                        .all())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    /** The next offset to read, for each partition of which the service has committed any. */
    public Map<TopicPartition, Long> committedOffsets() {
        Map<TopicPartition, Long> committed = new HashMap<>();
        await(admin.listConsumerGroupOffsets(topics.prefix()).partitionsToOffsetAndMetadata())
                .forEach((partition, next) -> {
                    if (next != null) {
                        committed.put(partition, next.offset());
                    }
                });
        return committed;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    Admin client() {
        return admin;
    }

    /** The stream threads of all instances. */
    Collection<MemberDescription> members() {
        try {
            return await(admin.describeConsumerGroups(List.of(topics.prefix())).all()).values().stream()
                    .flatMap(group -> group.members().stream())
                    .toList();
        } catch (GroupIdNotFoundException e) {
            return List.of();
        }
    }

    int brokers(Duration patience) {
        return await(admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) patience.toMillis()))
                        .nodes())
                .size();
    }

    static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    static <T> T await(KafkaFuture<T> answer) {
        try {
            return answer.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (TimeoutException e) {
            throw new org.apache.kafka.common.errors.TimeoutException("no answer in " + PATIENCE.toSeconds() + " s");
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static TopicLayout.TopicState state(TopicDescription description, Config config) {
        return new TopicLayout.TopicState(
                description.topicId(),
                description.partitions().size(),
                Integer.parseInt(
                        config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG).value()),
                config.get(TopicConfig.CLEANUP_POLICY_CONFIG)
                        .value()
                        .strip()
                        .equals(TopicConfig.CLEANUP_POLICY_COMPACT));
    }
}
