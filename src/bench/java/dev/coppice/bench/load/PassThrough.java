package dev.coppice.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.service.kafka.Origin;
import dev.coppice.service.streams.BurstTracker;
import dev.coppice.service.streams.StreamsClients;
import dev.coppice.service.streams.StreamsSettings;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** The floor for the service: it counts each record in a store and forwards it, with the service's Kafka settings. */
final class PassThrough implements Subject {
    private static final String STORE = "counts";
    private static final int PARTITIONS = 4;

    enum Commits {
        /** As Kafka Streams is usually tuned for latency. */
        EVERY_10_MS,
        /** As the service does: after each burst, and seldom in a backlog. */
        PACED
    }

    private final Commits commits;
    private final String application;
    private final BurstTracker bursts = new BurstTracker();
    private final KafkaStreams streams;

    PassThrough(Rig rig, Commits commits) {
        this.commits = commits;
        application = "pass-" + commits;
        try (Admin admin = Admin.create(rig.settings().kafkaClient())) {
            admin.createTopics(Stream.of(inputTopic(), outputTopic())
                            .map(topic -> new NewTopic(topic, PARTITIONS, (short) 1))
                            .toList())
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
        Properties config = StreamsSettings.of(rig.settings(), application, application, 128 << 10);
        config.put(StreamsConfig.DEFAULT_KEY_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        config.put(StreamsConfig.DEFAULT_VALUE_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, commits == Commits.EVERY_10_MS ? 10 : 500);
        Topology topology = new Topology()
                .addSource("in", inputTopic())
                .addProcessor("count", Counter::new, "in")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.inMemoryKeyValueStore(STORE), Serdes.ByteArray(), Serdes.Long()),
                        "count")
                .addSink("out", outputTopic(), "count");
        streams = new KafkaStreams(topology, config, new StreamsClients(application, List.of(bursts)));
        streams.start();
        Rig.await(() -> streams.state() == KafkaStreams.State.RUNNING);
    }

    @Override
    public String name() {
        return commits == Commits.PACED ? "pass-through, paced as Coppice" : "pass-through, commit every 10 ms";
    }

    @Override
    public ProducerRecord<byte[], byte[]> record(Event event) {
        return new ProducerRecord<>(
                inputTopic(),
                event.network().getBytes(UTF_8),
                EventJson.write(event).getBytes(UTF_8));
    }

    @Override
    public String outputTopic() {
        return application + "-out";
    }

    @Override
    public void close() {
        streams.close();
    }

    private String inputTopic() {
        return application + "-in";
    }

    private final class Counter extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
        @Override
        public void process(Record<byte[], byte[]> record) {
            KeyValueStore<byte[], Long> counts = context().getStateStore(STORE);
            counts.put(record.key(), Objects.requireNonNullElse(counts.get(record.key()), 0L) + 1);
            context().forward(record);
            RecordMetadata place = context().recordMetadata().orElseThrow();
            if (commits == Commits.PACED
                    && bursts.isLast(new Origin(place.topic(), place.partition(), place.offset()))) {
                context().commit();
            }
        }
    }
}
