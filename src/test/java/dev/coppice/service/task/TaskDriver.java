package dev.coppice.service.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.deployment.Topics;
import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.plan.Plan;
import dev.coppice.service.config.Logs;
import dev.coppice.service.kafka.Layouts;
import dev.coppice.service.kafka.Origin;
import dev.coppice.service.kafka.Rejection;
import dev.coppice.service.kafka.TopicLayout;
import dev.coppice.service.live.Networks;
import dev.coppice.service.store.FactStore;
import dev.coppice.service.store.HashedStore;
import dev.coppice.service.streams.BurstTracker;
import dev.coppice.text.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;

/** One stream task without a broker. No record counts as the last of a burst here, so only time ends a round. */
final class TaskDriver implements AutoCloseable {
    static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private final TopicLayout layout;
    private final Networks networks;
    private final BurstTracker bursts = new BurstTracker();
    private TopologyTestDriver driver;
    private Instant now = START;

    TaskDriver(int maxMessageBytes, Networks networks) {
        Logs.silenceUntilConfigured();
        this.layout = Layouts.of(1, maxMessageBytes);
        this.networks = networks;
        driver = start(List.of());
    }

    void send(String network, Action action) {
        send(new Event(network, action));
    }

    void send(Event event) {
        pipe(Topics.DEFAULT.forAction(event.action()), EventJson.write(event));
    }

    /** As if a client had put the event into a partition at some time, and it had been forwarded from there. */
    void sendVia(int partition, long millis, Event event) {
        Headers origin = new Origin(Topics.DEFAULT.forAction(event.action()), partition, 0).addTo(new RecordHeaders());
        input(Topics.DEFAULT.forwarded())
                .pipeInput(new TestRecord<>(null, EventJson.write(event).getBytes(UTF_8), origin, millis));
    }

    void pipe(String topic, String value) {
        input(topic).pipeInput(value.getBytes(UTF_8));
    }

    /** Ends the round, and returns the plans since the last call. */
    List<Plan> plans() {
        return plansAfter(PlanningRound.LONGEST_IN_BACKLOG);
    }

    List<Plan> plansAfter(Duration time) {
        var unused = bursts.patience(time);
        now = now.plus(time);
        driver.advanceWallClockTime(time);
        return read(Topics.DEFAULT.plans(), Plan.class);
    }

    List<Rejection> rejections() {
        return read(Topics.DEFAULT.rejected(), Rejection.class);
    }

    FactStore store() {
        return new FactStore(driver.getKeyValueStore(Topics.STORE), Integer.MAX_VALUE);
    }

    /** Starts a new task on what this one has stored, without letting it finish its round. */
    void crash() {
        List<KeyValue<byte[], byte[]>> stored = new ArrayList<>();
        try (KeyValueIterator<byte[], byte[]> all =
                driver.<byte[], byte[]>getKeyValueStore(Topics.STORE).all()) {
            all.forEachRemaining(stored::add);
        }
        driver.close();
        driver = start(stored);
    }

    @Override
    public void close() {
        driver.close();
        networks.close();
    }

    private TopologyTestDriver start(List<KeyValue<byte[], byte[]>> stored) {
        return new TopologyTestDriver(PlanningTopology.build(layout, networks, bursts, new Restored(stored)), now);
    }

    private TestInputTopic<byte[], byte[]> input(String topic) {
        return driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer());
    }

    private <T> List<T> read(String topic, Class<T> type) {
        List<T> values = new ArrayList<>();
        for (byte[] json : driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readValuesToList()) {
            try {
                if (json != null) {
                    values.add(Json.MAPPER.readValue(json, type));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return values;
    }

    /** The test driver restores no store, so this fills it beforehand. */
    private record Restored(List<KeyValue<byte[], byte[]>> entries) implements KeyValueBytesStoreSupplier {
        @Override
        public String name() {
            return Topics.STORE;
        }

        @Override
        public KeyValueStore<Bytes, byte[]> get() {
            KeyValueStore<Bytes, byte[]> store = HashedStore.SUPPLIER.get();
            entries.forEach(entry -> store.put(Bytes.wrap(entry.key), entry.value));
            return store;
        }

        @Override
        public String metricsScope() {
            return "restored";
        }
    }
}
