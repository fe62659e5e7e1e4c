package dev.coppice.service.kafka;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.coppice.io.text.InputException;
import dev.coppice.io.text.Json;
import dev.coppice.service.config.Setting;
import dev.coppice.service.config.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** A Kafka cluster as the service administers it. */
public final class KafkaAdmin implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final Duration PROBE = Duration.ofSeconds(3);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(50);
    private static final int USUAL_PARTITIONS = 4;
    private static final int USUAL_REPLICAS = 3;
    private static final int BATCH_OVERHEAD = 16 << 10;

    private final Settings settings;
    private final Admin admin;

    /**
     * What the topics are like.
     *
     * @param owners the number of partitions that own networks, which is fixed at the first start
     * @param maxRecordBytes the largest record that every topic to which the planner writes will take
     * @param warnings what is amiss with topics that somebody else created
     */
    public record Layout(int owners, int maxRecordBytes, List<String> warnings) {}

    record Definition(Map<String, String> config) {}

    public KafkaAdmin(Settings settings) {
        this.settings = settings;
        try {
            this.admin = Admin.create(settings.kafkaClient());
        } catch (KafkaException e) {
            throw unusable(e);
        }
    }

    /** Creates the topics that are missing, as {@code topics/topics.json} defines them, and leaves the others alone. */
    public Layout prepare() {
        try {
            int brokers = brokers(PATIENCE);
            Map<String, Definition> definitions = definitions();
            Set<String> missing = new HashMap<>(definitions).keySet();
            missing.removeAll(admin.listTopics().names().get());
            int partitions = settings.number(Setting.PARTITIONS, 1, 10_000, USUAL_PARTITIONS);
            int replicas = settings.number(Setting.REPLICAS, 1, brokers, Math.min(brokers, USUAL_REPLICAS));
            create(definitions.entrySet().stream()
                    .filter(topic -> missing.contains(topic.getKey()))
                    .map(topic -> new NewTopic(topic.getKey(), partitions, (short) replicas)
                            .configs(topic.getValue().config()))
                    .toList());
            return layout(
                    whenKnown(() -> admin.describeTopics(definitions.keySet()).allTopicNames()));
        } catch (ExecutionException | TimeoutException e) {
            throw unusable(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unusable(e);
        }
    }

    public boolean isReachable() {
        try {
            return brokers(PROBE) > 0;
        } catch (ExecutionException | TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    public Admin admin() {
        return admin;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private int brokers(Duration patience) throws ExecutionException, InterruptedException, TimeoutException {
        return admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) patience.toMillis()))
                .nodes()
                .get(patience.toMillis(), MILLISECONDS)
                .size();
    }

    private void create(List<NewTopic> topics) throws ExecutionException, InterruptedException {
        for (KafkaFuture<Void> creation : admin.createTopics(topics).values().values()) {
            try {
                creation.get();
            } catch (ExecutionException e) {
                // Another instance may be starting too.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
    }

    // A broker hears of a new topic a moment after the controller has confirmed it.
    private static <T> T whenKnown(Supplier<KafkaFuture<T>> request) throws ExecutionException, InterruptedException {
        for (long retries = PATIENCE.dividedBy(RETRY_PAUSE); ; retries--) {
            try {
                return request.get().get();
            } catch (ExecutionException e) {
                if (retries == 0 || !(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
                Thread.sleep(RETRY_PAUSE.toMillis());
            }
        }
    }

    // Kafka Streams wants a partition of the changelog for each input partition, even one that only forwards.
    private Layout layout(Map<String, TopicDescription> topics) throws ExecutionException, InterruptedException {
        int tasks = Stream.of(Topics.TOPOLOGY, Topics.MEMBERSHIP, Topics.FORWARDED)
                .mapToInt(name -> named(topics, name).partitions().size())
                .max()
                .orElseThrow();
        if (named(topics, Topics.CHANGELOG).partitions().size() < tasks) {
            admin.createPartitions(Map.of(Topics.CHANGELOG, NewPartitions.increaseTo(tasks)))
                    .all()
                    .get();
        }
        int limit = Topics.MAX_RECORD_BYTES;
        List<String> warnings = new ArrayList<>();
        for (String topic : List.of(Topics.PLANS, Topics.REJECTED, Topics.FORWARDED, Topics.CHANGELOG)) {
            ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
            Config config = whenKnown(
                            () -> admin.describeConfigs(List.of(resource)).all())
                    .get(resource);
            limit = Math.min(limit, Integer.parseInt(value(config, TopicConfig.MAX_MESSAGE_BYTES_CONFIG)));
            boolean holdsState = topic.equals(Topics.PLANS) || topic.equals(Topics.CHANGELOG);
            if (holdsState && value(config, TopicConfig.CLEANUP_POLICY_CONFIG).contains("delete")) {
                warnings.add("the topic " + topic + " will lose old records; set its cleanup.policy to compact");
            }
        }
        return new Layout(named(topics, Topics.FORWARDED).partitions().size(), limit - BATCH_OVERHEAD, warnings);
    }

    private static String value(@Nullable Config config, String name) {
        return Objects.requireNonNull(config).get(name).value();
    }

    private static TopicDescription named(Map<String, TopicDescription> topics, String name) {
        return Objects.requireNonNull(topics.get(name), name);
    }

    private static Map<String, Definition> definitions() {
        try (InputStream json = KafkaAdmin.class.getResourceAsStream("/topics/topics.json")) {
            return Json.MAPPER.readValue(json, new TypeReference<>() {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private InputException unusable(Exception failure) {
        String servers = settings.text(Setting.BOOTSTRAP_SERVERS).orElse("");
        boolean silent = failure instanceof TimeoutException
                || failure.getCause() instanceof org.apache.kafka.common.errors.TimeoutException;
        return new InputException(
                silent
                        ? "no Kafka broker answers at " + servers + "; check the address, and the TLS and SASL settings"
                        : "cannot use Kafka at " + servers + ": " + Failures.describe(failure),
                failure);
    }
}
