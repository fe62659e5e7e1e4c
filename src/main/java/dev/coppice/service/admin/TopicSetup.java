package dev.coppice.service.admin;

import static dev.coppice.service.admin.KafkaAdmin.await;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.coppice.deployment.Failures;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.deployment.Topics;
import dev.coppice.service.kafka.TopicLayout;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidPartitionsException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates the topics that are missing, as {@code topics/topics.json} defines them, and checks the others. */
public final class TopicSetup {
    private static final System.Logger LOG = System.getLogger(TopicSetup.class.getName());
    private static final Duration RETRY_PAUSE = Duration.ofMillis(50);
    private static final int USUAL_PARTITIONS = 4;
    private static final int USUAL_REPLICAS = 3;
    private static final int SMALLEST_LIMIT = 1024;

    /** What only makes compaction prompter. Managed clusters often keep these to themselves. */
    private static final Set<String> TUNING = Set.of(
            TopicConfig.SEGMENT_BYTES_CONFIG,
            TopicConfig.SEGMENT_MS_CONFIG,
            TopicConfig.MIN_CLEANABLE_DIRTY_RATIO_CONFIG);

    private final KafkaAdmin kafka;
    private final Topics topics;
    private final Settings settings;

    record Definition(Map<String, String> config) {}

    public TopicSetup(KafkaAdmin kafka, Settings settings) {
        this.kafka = kafka;
        this.topics = kafka.topics();
        this.settings = settings;
    }

    /**
     * Makes the topics ready for planning.
     *
     * @param ownBroker whether the broker runs only while the service does, so that nobody else could mend a topic
     * @throws InputException if a topic cannot be created, or would lose state
     */
    public TopicLayout prepare(boolean ownBroker) {
        int brokers = kafka.brokers(KafkaAdmin.PATIENCE);
        int partitions = settings.number(Setting.PARTITIONS, 1, 10_000, USUAL_PARTITIONS);
        int replicas = settings.number(Setting.REPLICAS, 1, brokers, Math.min(brokers, USUAL_REPLICAS));
        Set<String> existing = await(kafka.client().listTopics().names());
        definitions().forEach((topic, config) -> {
            try {
                if (!existing.contains(topic)) {
                    create(new NewTopic(topic, partitions, (short) replicas).configs(config));
                }
            } catch (InputException e) {
                if (topics.all().contains(topic)) {
                    throw e;
                }
                LOG.log(Level.WARNING, "coppice control cannot run: " + e.getMessage());
            }
        });
        TopicLayout layout = describeOnce(any -> true);
        if (!layout.uncompacted().isEmpty() && !ownBroker) {
            throw new InputException(compactionAdvice(layout));
        }
        layout.uncompacted().forEach(this::compact);
        return growChangelog(describeOnce(mended -> mended.uncompacted().isEmpty()));
    }

    /** Kafka Streams wants a partition of the changelog for each task, and adds none itself. */
    public TopicLayout growChangelog(TopicLayout layout) {
        String changelog = topics.changelog();
        if (layout.of(changelog).partitions() >= layout.tasks()) {
            return layout;
        }
        try {
            await(kafka.client()
                    .createPartitions(Map.of(changelog, NewPartitions.increaseTo(layout.tasks())))
                    .all());
        } catch (InvalidPartitionsException e) {
            LOG.log(Level.DEBUG, "another instance has added the partitions", e);
        } catch (AuthorizationException e) {
            throw new InputException(
                    "the topic " + changelog + " needs " + layout.tasks()
                            + " partitions, as many as an events topic has; add them, or grant the ACL Alter on it",
                    e);
        }
        return growChangelog(describeOnce(grown -> grown.of(changelog).partitions() >= layout.tasks()));
    }

    /** What is wrong with the topics that are not compacted, and the commands that mend it. */
    public String compactionAdvice(TopicLayout layout) {
        String servers = settings.text(Setting.BOOTSTRAP_SERVERS).orElse("");
        return "Kafka would delete the state in " + String.join(" and ", layout.uncompacted())
                + ", since cleanup.policy is not just compact; mend it with: "
                + layout.uncompacted().stream()
                        .map(topic -> "kafka-configs.sh --bootstrap-server " + servers + " --alter --topic " + topic
                                + " --add-config cleanup.policy=compact")
                        .collect(Collectors.joining(" && "));
    }

    private void create(NewTopic topic) {
        try {
            await(kafka.client().createTopics(List.of(topic)).all());
        } catch (TopicExistsException e) {
            LOG.log(Level.DEBUG, "another instance has created " + topic.name(), e);
        } catch (AuthorizationException e) {
            throw new InputException("the topic " + topic.name() + " needs ACLs for Describe and Create", e);
        } catch (PolicyViolationException | InvalidConfigurationException e) {
            if (!topic.configs().keySet().removeAll(TUNING)) {
                throw new InputException(
                        "Kafka refuses to create " + topic.name() + ": " + Failures.describe(e)
                                + "; if it is the size, lower "
                                + sizeSetting(topic.name()).key(),
                        e);
            }
            create(topic);
            LOG.log(Level.INFO, "created " + topic.name() + " with the cluster's own segment settings");
        }
    }

    private void compact(String topic) {
        AlterConfigOp change = new AlterConfigOp(
                new ConfigEntry(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT),
                AlterConfigOp.OpType.SET);
        await(kafka.client()
                .incrementalAlterConfigs(Map.of(KafkaAdmin.resource(topic), List.of(change)))
                .all());
        LOG.log(Level.WARNING, "set cleanup.policy of " + topic + " back to compact, since it holds state");
    }

    // A broker hears of a change a moment after the controller has confirmed it.
    private TopicLayout describeOnce(Predicate<TopicLayout> changed) {
        String problem = "the brokers do not show the change to the topics";
        for (long tries = KafkaAdmin.PATIENCE.dividedBy(RETRY_PAUSE); tries > 0; tries--) {
            try {
                TopicLayout layout = kafka.describeTopics();
                if (changed.test(layout)) {
                    return layout;
                }
            } catch (UnknownTopicOrPartitionException e) {
                problem = Failures.describe(e);
            }
            LockSupport.parkNanos(RETRY_PAUSE.toNanos());
        }
        throw new KafkaException(problem);
    }

    private Map<String, Map<String, String>> definitions() {
        Map<String, Map<String, String>> configs = new LinkedHashMap<>();
        try (InputStream json = TopicSetup.class.getResourceAsStream("/topics/topics.json")) {
            Json.MAPPER
                    .readValue(json, new TypeReference<Map<String, Definition>>() {})
                    .forEach((name, definition) -> configs.put(
                            topics.prefix()
                                    + name.substring(Topics.DEFAULT.prefix().length()),
                            definition.config()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        configs.forEach((topic, config) -> config.computeIfPresent(
                TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                (key, usual) -> String.valueOf(settings.number(
                        sizeSetting(topic), SMALLEST_LIMIT, Topics.MAX_RECORD_BYTES, Integer.parseInt(usual)))));
        return configs;
    }

    private Setting sizeSetting(String topic) {
        return topic.equals(topics.topology()) || topic.equals(topics.membership())
                ? Setting.MAX_EVENT_RECORD_BYTES
                : Setting.MAX_PLAN_RECORD_BYTES;
    }
}
