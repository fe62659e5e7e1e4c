package dev.coppice.it;

import static dev.coppice.it.Product.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.deployment.Topics;
import dev.coppice.event.EventJson;
import io.cloudevents.CloudEvent;
import io.cloudevents.core.builder.CloudEventBuilder;
import io.cloudevents.kafka.CloudEventSerializer;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** Events from other people's Kafka clients, and what comes out on the topics. */
class KafkaIT {
    private static final int PARTITIONS = 4;

    private final Instance service = Instance.shared();

    @Test
    void eventsFromKcatReachTheirPlannerThoughItHashesKeysDifferently() {
        String kcat = Product.require("kcat");
        List<Events> networks =
                IntStream.range(0, 6).mapToObj(i -> new Events("kcat-" + i)).toList();
        Map<String, StringBuilder> lines = Map.of(
                Topics.DEFAULT.topology(), new StringBuilder(), Topics.DEFAULT.membership(), new StringBuilder());
        for (Events events : networks) {
            story(events).forEach(event -> lines.get(topicOf(event)).append(events.network() + "\t" + event + "\n"));
        }
        lines.forEach((topic, text) -> assertThat(Product.run(
                                new ProcessBuilder(kcat, "-P", "-b", service.kafka(), "-t", topic, "-K", "\t"),
                                text.toString())
                        .status())
                .isZero());

        networks.forEach(this::awaitTheSharedTree);
        String metrics = service.http().get("/q/metrics").body();
        assertThat(metrics).containsPattern("coppice_events_forwarded_total [1-9]");
        String read = Product.run(
                        new ProcessBuilder(
                                kcat, "-C", "-b", service.kafka(), "-t", Topics.DEFAULT.plans(), "-e", "-f", "%k\n"),
                        "")
                .out();
        assertThat(read.lines()).contains("kcat-0/tv", "kcat-5/tv");
    }

    @Test
    void eventsFromJavaReachTheirPlannerWithAnyKeyAndPartition() {
        Events keyed = new Events("java-keyed");
        Events scattered = new Events("java-scattered");
        try (Producer<String, byte[]> producer = producer(new ByteArraySerializer())) {
            story(keyed)
                    .forEach(event -> send(
                            producer, new ProducerRecord<>(topicOf(event), keyed.network(), event.getBytes(UTF_8))));
            int sent = 0;
            for (String event : story(scattered)) {
                send(
                        producer,
                        new ProducerRecord<>(
                                topicOf(event),
                                sent++ % PARTITIONS,
                                sent % 2 == 0 ? null : "other",
                                event.getBytes(UTF_8)));
            }
        }
        awaitTheSharedTree(keyed);
        awaitTheSharedTree(scattered);
    }

    @Test
    void aForwardedEventDoesNotUndoALaterOneFromAnotherClient() {
        Events events = new Events("race");
        int own = Topics.partitionOf("race", PARTITIONS);
        String topology = Topics.DEFAULT.topology();
        List<String> links = events.grid(4);
        service.http().send("race", links.toArray(String[]::new));
        List<String> ids = service.http()
                .await(events.route(""), network -> network.path("links").size() == links.size())
                .findValuesAsText("link");

        try (Producer<String, String> producer = producer(new StringSerializer())) {
            int other = (own + 1) % PARTITIONS;
            for (String link : ids) {
                send(producer, new ProducerRecord<>(topology, other, "race", events.down(link)));
                send(producer, new ProducerRecord<>(topology, own, "race", events.up(link)));
            }
            send(producer, new ProducerRecord<>(topology, other, "race", events.link("last", "one", 1)));
        }

        assertThat(service.http()
                        .await(
                                events.route(""),
                                network -> network.path("links").size() > links.size())
                        .findValuesAsText("up"))
                .containsOnly("true");
    }

    @Test
    void cloudEventsInBothModesNameTheCause() {
        Events events = new Events("cloud");
        service.http().send("cloud", events.fork());
        service.http().await(events.route(""), network -> network.path("links").size() == 5);
        int wrongPartition = (Topics.partitionOf("cloud", PARTITIONS) + 1) % PARTITIONS;
        CloudEvent binary = CloudEventBuilder.v1()
                .withId("binary-1")
                .withType("member.join")
                .withSource(URI.create("urn:olt"))
                .withData("application/json", events.join("tv", "one", "a").getBytes(UTF_8))
                .build();
        String structured = json(
                "{'specversion':'1.0','id':'structured-1','source':'urn:olt','type':'join','data':%s}",
                events.join("tv", "two", "b"));

        try (Producer<String, CloudEvent> cloud = producer(new CloudEventSerializer());
                Producer<String, String> plain = producer(new StringSerializer());
                Topic plans = new Topic(service.kafkaClient(), Topics.DEFAULT.plans(), "cloud")) {
            send(cloud, new ProducerRecord<>(Topics.DEFAULT.membership(), wrongPartition, null, binary));
            assertThat(plans.awaitAny(plan -> Plans.served(plan).contains("one")))
                    .anyMatch(plan -> plan.at("/cause/id").asText().equals("binary-1"));
            send(plain, new ProducerRecord<>(Topics.DEFAULT.membership(), "cloud", structured));
            assertThat(plans.awaitAny(plan -> Plans.served(plan).contains("two")))
                    .anyMatch(plan -> plan.at("/cause/id").asText().equals("structured-1"));
        }
    }

    @Test
    void badRecordsAreRejectedWithTheirOriginAndTheNextIsPlanned() {
        Events events = new Events("bad");
        int wrongPartition = (Topics.partitionOf("bad", PARTITIONS) + 1) % PARTITIONS;
        byte[] noText = {(byte) 0xff, 0, 1};
        List<byte[]> values = Arrays.asList(
                "not JSON".getBytes(UTF_8),
                null,
                noText,
                events.group("tv", "s").getBytes(UTF_8),
                events.down("nowhere").getBytes(UTF_8));
        List<RecordMetadata> sent = new ArrayList<>();
        try (Producer<String, byte[]> producer = producer(new ByteArraySerializer());
                Topic rejected = new Topic(service.kafkaClient(), Topics.DEFAULT.rejected(), "bad")) {
            values.forEach(value -> sent.add(
                    send(producer, new ProducerRecord<>(Topics.DEFAULT.topology(), wrongPartition, "bad", value))));
            story(events)
                    .forEach(event -> send(
                            producer,
                            new ProducerRecord<>(topicOf(event), wrongPartition, "bad", event.getBytes(UTF_8))));
            List<JsonNode> found = new ArrayList<>(rejected.await(all -> all.size() == values.size()));
            found.sort(Comparator.comparingLong(
                    rejection -> rejection.path("offset").asLong()));

            assertThat(found).allSatisfy(rejection -> {
                assertThat(rejection.path("topic").asText()).isEqualTo(Topics.DEFAULT.topology());
                assertThat(rejection.path("partition").asInt()).isEqualTo(wrongPartition);
            });
            assertThat(found)
                    .map(rejection -> rejection.path("offset").asLong())
                    .isEqualTo(sent.stream().map(RecordMetadata::offset).toList());
            assertThat(found.get(0).path("original").asText()).isEqualTo("not JSON");
            assertThat(found.get(1).path("message").asText()).contains("empty");
            assertThat(Base64.getDecoder()
                            .decode(found.get(2).path("originalBase64").asText()))
                    .isEqualTo(noText);
            assertThat(found.get(3).path("message").asText()).contains("belongs on coppice.membership");
            assertThat(found.get(4).path("message").asText()).contains("link", "nowhere");
        }
        awaitTheSharedTree(events);
        assertThat(service.http().get("/v1/rejections?network=bad").json().path("rejections"))
                .hasSize(values.size());
    }

    @Test
    void aPlanForTwentyThousandMembersFitsItsTopicAndItsRemovalLeavesATombstone() {
        Events events = new Events("crowd");
        List<String> all = new ArrayList<>(events.grid(10));
        all.add(events.group("tv", "n0"));
        IntStream.range(0, 20_000)
                .forEach(i -> all.add(
                        events.join("tv", "subscriber-with-a-long-name-in-the-access-network-" + i, "n" + i % 100)));
        service.http().send("crowd", all.toArray(String[]::new));

        try (Topic plans = new Topic(service.kafkaClient(), Topics.DEFAULT.plans(), "crowd")) {
            plans.awaitAny(plan -> plan.at("/trees/0/members").size() == 20_000);
            service.http().send("crowd", "{'type':'group.remove','group':'tv'}");
            List<JsonNode> read = plans.awaitAny(JsonNode::isNull);
            assertThat(read.get(read.size() - 2).path("status").asText()).isEqualTo("removed");
        }
    }

    private static List<String> story(Events events) {
        return Stream.concat(
                        Stream.of(events.fork()),
                        Stream.of(events.join("tv", "one", "a"), events.join("tv", "two", "b")))
                .toList();
    }

    private void awaitTheSharedTree(Events events) {
        try (Topic plans = new Topic(service.kafkaClient(), Topics.DEFAULT.plans(), events.network())) {
            Plans.verifyChain(plans.awaitAny(
                    plan -> Plans.served(plan).size() == 2 && plan.path("cost").asDouble() == 12));
        }
    }

    private static String topicOf(String event) {
        return Topics.DEFAULT.forAction(EventJson.read(event).action());
    }

    private <T> Producer<String, T> producer(Serializer<T> values) {
        return new KafkaProducer<>(service.kafkaClient(), new StringSerializer(), values);
    }

    private static <T> RecordMetadata send(Producer<String, T> producer, ProducerRecord<String, T> record) {
        try {
            return producer.send(record).get();
        } catch (ExecutionException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
