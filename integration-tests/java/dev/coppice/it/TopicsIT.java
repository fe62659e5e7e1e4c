package dev.coppice.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.deployment.PortCheck;
import dev.coppice.deployment.Readers;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.deployment.Topics;
import dev.coppice.event.EventJson;
import dev.coppice.planner.repair.cost.ChangePrices;
import dev.coppice.service.Service;
import dev.coppice.service.config.Logs;
import dev.coppice.service.kafka.EmbeddedBroker;
import dev.coppice.text.InputException;
import java.io.BufferedReader;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What operators and managed clusters do to topics. Each test is a deployment of its own on one broker. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TopicsIT {
    private final Events events = new Events("eu");
    private Path folder;
    private EmbeddedBroker broker;
    private Admin admin;

    /** For topics named so, the rules of a managed cluster. */
    public static final class ManagedPolicy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            if (!topic.topic().startsWith("managed")) {
                return;
            }
            if (Integer.parseInt(topic.configs().get("max.message.bytes")) > 1 << 20) {
                throw new PolicyViolationException("max.message.bytes may not exceed 1048576");
            }
            if (topic.configs().containsKey("segment.ms")) {
                throw new PolicyViolationException("segment.ms may not be set");
            }
        }

        @Override
        public void configure(Map<String, ?> configs) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    void start(@TempDir Path temporary) {
        Logs.silenceUntilConfigured();
        folder = temporary;
        broker = EmbeddedBroker.start(
                folder.resolve("broker"),
                0,
                Map.of(
                        "auto.create.topics.enable",
                        "true",
                        "create.topic.policy.class.name",
                        ManagedPolicy.class.getName()));
        admin = Admin.create(client());
    }

    @AfterAll
    void stop() {
        admin.close();
        broker.close();
    }

    @Test
    void planningOutlivesNewPartitionsAndLowerLimitsButNotADeletedTopic() throws Exception {
        try (Instance service = launch("changed");
                Topic plans = new Topic(client(), "changed.plans", "eu");
                Topic rejected = new Topic(client(), "changed.rejected", "eu")) {
            Http http = service.http();
            http.send("eu", events.fork());
            admin.createPartitions(Map.of("changed.membership", NewPartitions.increaseTo(6)))
                    .all()
                    .get();
            produce("changed.membership", 5, events.join("tv", "one", "a"));
            plans.awaitAny(plan -> Plans.served(plan).contains("one"));

            configure("changed.plans", "max.message.bytes", "2000");
            http.send(
                    "eu",
                    IntStream.range(0, 100)
                            .mapToObj(i -> events.join("tv", "m" + i, "b"))
                            .toArray(String[]::new));
            rejected.awaitAny(fault -> fault.path("message").asText().contains("changed.plans from 2000"));
            http.send("eu", events.group("radio", "s"));
            plans.awaitAny(plan -> plan.path("group").asText().equals("radio"));

            configure("changed.plans", "max.message.bytes", "1000000");
            configure("changed.membership", "max.message.bytes", "2000");
            plans.awaitAny(plan -> Plans.served(plan).size() == 101);
            String batch = IntStream.range(0, 100)
                    .mapToObj(i -> Product.json("{'type':'member.leave','group':'none','member':'m%d'}", i))
                    .collect(Collectors.joining(",", Product.json("{'type':'batch','events':["), "]}"));
            Product.await()
                    .untilAsserted(() -> assertThat(
                                    http.post(events.route("/events"), batch).problem(413))
                            .contains("changed.membership", "2000", "nothing was sent"));
            Product.await()
                    .untilAsserted(() -> assertThat(http.get("/q/metrics").body())
                            .contains("coppice_lag 0.0", "coppice_ready 1.0")
                            .containsPattern("coppice_faults_total [1-9]"));

            admin.deleteTopics(List.of("changed.plans")).all().get();
            assertThat(service.awaitExit()).isEqualTo(1);
            assertThat(service.log()).contains("coppice: cannot go on planning: the topic changed.plans");
        }
    }

    @Test
    void eventsThatExpireUnreadAreReportedOnce() throws Exception {
        try (Instance service = launch("expired");
                Topic plans = new Topic(client(), "expired.plans", "eu");
                Topic rejected = new Topic(client(), "expired.rejected", "eu")) {
            int own = Topics.partitionOf("eu", 4);
            service.http().send("eu", events.group("tv", "s"));
            plans.await(all -> !all.isEmpty());
            service.stop();
            for (String member : List.of("lost", "also lost")) {
                produce("expired.membership", own, events.join("tv", member, "s"));
            }
            // Of this partition the service has never committed an offset.
            produce("expired.topology", own, events.link("s", "a", 1));
            admin.deleteRecords(Map.of(
                            new TopicPartition("expired.membership", own), RecordsToDelete.beforeOffset(3),
                            new TopicPartition("expired.topology", own), RecordsToDelete.beforeOffset(1)))
                    .all()
                    .get();

            service.restart();
            String loss = "offsets 1 to 2 of expired.membership, partition " + own + ", before they were read";
            Http http = service.http();
            assertThat(http.await(
                                    "/v1/rejections",
                                    all -> all.path("rejections").size() == 2)
                            .findValuesAsText("message"))
                    .anyMatch(message -> message.contains(loss))
                    .anyMatch(message -> message.contains("offsets 0 to 0 of expired.topology"));
            assertThat(service.log()).contains(loss);
            assertThat(http.get("/q/metrics").body()).contains("coppice_faults_total 2.0");
            service.stop();

            try (Service again = startHere("expired", Map.of())) {
                again.sender().send(List.of(again.sender().record(EventJson.read(events.down("nowhere")))));
                rejected.await(all -> !all.isEmpty());
                assertThat(again.rejections().recent()).hasSize(3);
            }
        }
    }

    @Test
    void stateInATopicThatIsNotCompactedIsRefusedWithTheCommandThatMendsIt() throws Exception {
        admin.createTopics(List.of(
                        new NewTopic("leaky.plans", 1, (short) 1),
                        new NewTopic("leaky-facts-changelog", 4, (short) 1)
                                .configs(Map.of("cleanup.policy", "compact,delete"))))
                .all()
                .get();

        assertThatThrownBy(() -> startHere("leaky", Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "--alter --topic leaky.plans --add-config cleanup.policy=compact",
                        "--alter --topic leaky-facts-changelog --add-config cleanup.policy=compact");
    }

    @Test
    void noReaderOfOursCreatesATopic() throws Exception {
        Readers.open(client(), Topics.DEFAULT.plans()).close();
        Process example = new ProcessBuilder(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        Product.ROOT + "/target/quarkus-app/lib/main/*" + File.pathSeparator + Product.ROOT
                                + "/target/quarkus-app/lib/boot/*",
                        "docs/examples/FollowPlans.java",
                        broker.bootstrapServers(),
                        "eu")
                .start();
        try (BufferedReader err = example.errorReader(UTF_8)) {
            assertThat(err.lines()
                            .filter(line -> line.startsWith("waiting"))
                            .limit(2)
                            .count())
                    .isEqualTo(2);
        } finally {
            example.destroyForcibly();
        }
        assertThat(admin.listTopics().names().get()).doesNotContain(Topics.DEFAULT.plans());
    }

    @Test
    void aManagedClusterTakesSmallerTopicsAndTwoDeploymentsStayApart() {
        assertThatThrownBy(() -> startHere("managed", Map.of()))
                .hasMessageContainingAll("may not exceed 1048576", "coppice.topics.max-event-bytes");

        Map<String, String> sizes =
                Map.of("coppice.topics.max-event-bytes", "1048576", "coppice.topics.max-plan-bytes", "1048576");
        try (Service one = startHere("managed", sizes);
                Service other = startHere("managed-too", sizes)) {
            for (Service service : List.of(one, other)) {
                String prefix = Topics.of(service.settings()).prefix();
                service.sender().send(List.of(service.sender().record(EventJson.read(events.group(prefix, "s")))));
                try (Topic plans = new Topic(client(), prefix + ".plans", "eu")) {
                    assertThat(plans.await(all -> !all.isEmpty()))
                            .map(plan -> plan.path("group").asText() + " " + plan.path("version"))
                            .containsExactly(prefix + " 1");
                }
                assertThat(service.streams().peers()).isEmpty();
            }
        }
    }

    @Test
    void thePricesOfChangesAreSettings() {
        try (Service service = startHere("priced", Map.of("coppice.price.link", ".5", "coppice.price.member", "0"))) {
            assertThat(service.networks().options().prices()).isEqualTo(new ChangePrices(0.5, 0));
        }
        assertThatThrownBy(() -> startHere("priced", Map.of("coppice.price.member", "-1")))
                .hasMessageStartingWith("coppice.price.member cannot be \"-1\"");
    }

    @Test
    void aStartBesideARunningInstanceOfTheFirstReleaseIsRefused() {
        Map<String, Object> member = new HashMap<>(client());
        member.putAll(Map.of("group.id", "mixed", "client.id", "mixed-StreamThread-1-consumer"));
        try (KafkaConsumer<String, String> old =
                new KafkaConsumer<>(member, new StringDeserializer(), new StringDeserializer())) {
            old.subscribe(List.of("any"));
            Product.await()
                    .until(() -> old.poll(Duration.ofMillis(50)).isEmpty()
                            && !old.assignment().isEmpty());

            assertThatThrownBy(() -> startHere("mixed", Map.of()))
                    .hasMessageContainingAll("stores format 1 is running on 127.0.0.1", "stop all instances");
        }
    }

    private Instance launch(String prefix) {
        return Instance.launchOn(
                        broker.bootstrapServers(),
                        folder.resolve(prefix),
                        Map.of("COPPICE_TOPICS_PREFIX", prefix, "COPPICE_IDLE_SEARCH", "false"))
                .awaitReady();
    }

    /** Without routes, which saves starting a JVM. */
    private Service startHere(String prefix, Map<String, String> more) {
        Service service = Service.start(
                Settings.of(more)
                        .with(Setting.BOOTSTRAP_SERVERS, broker.bootstrapServers())
                        .with(Setting.TOPIC_PREFIX, prefix)
                        .with(Setting.DATA, folder.resolve(prefix)),
                URI.create("http://127.0.0.1:" + PortCheck.anyFree()));
        Product.await().until(() -> service.whyNotReady().isEmpty());
        return service;
    }

    private void configure(String topic, String key, String value) throws ExecutionException, InterruptedException {
        admin.incrementalAlterConfigs(Map.of(
                        new ConfigResource(ConfigResource.Type.TOPIC, topic),
                        List.of(new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET))))
                .all()
                .get();
    }

    private void produce(String topic, int partition, String event) throws ExecutionException, InterruptedException {
        try (Producer<String, String> producer =
                new KafkaProducer<>(client(), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(topic, partition, "eu", event)).get();
        }
    }

    private Map<String, Object> client() {
        return Map.of("bootstrap.servers", broker.bootstrapServers());
    }
}
