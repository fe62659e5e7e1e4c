package dev.coppice.service.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.deployment.Topics;
import dev.coppice.service.kafka.TopicLayout;
import dev.coppice.service.live.Networks;
import dev.coppice.service.store.HashedStore;
import dev.coppice.service.streams.BurstTracker;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;

/**
 * One processor reads all three input topics, so partition N of each goes to the same task, which owns the networks that
 * hash to N. Only a misplaced event makes a second trip through Kafka.
 */
public final class PlanningTopology {
    private static final String EVENTS = "events";
    private static final String PLANNER = "planner";

    private PlanningTopology() {}

    public static Topology build(TopicLayout layout, Networks networks, BurstTracker bursts) {
        return build(layout, networks, bursts, HashedStore.SUPPLIER);
    }

    static Topology build(
            TopicLayout layout, Networks networks, BurstTracker bursts, KeyValueBytesStoreSupplier store) {
        Topics topics = layout.topics();
        ByteArrayDeserializer in = new ByteArrayDeserializer();
        ByteArraySerializer out = new ByteArraySerializer();
        // A record with no timestamp would stop the service, as would one from the future when the changelog refuses
        // it.
        TimestampExtractor timestamps =
                (record, partitionTime) -> Math.max(0, Math.min(record.timestamp(), System.currentTimeMillis()));
        return new Topology()
                .addSource(
                        AutoOffsetReset.earliest(),
                        EVENTS,
                        timestamps,
                        in,
                        in,
                        topics.inputs().toArray(String[]::new))
                .addProcessor(PLANNER, () -> new PlanningProcessor(layout, networks, bursts), EVENTS)
                .addStateStore(Stores.keyValueStoreBuilder(store, Serdes.ByteArray(), Serdes.ByteArray()), PLANNER)
                .addSink(topics.forwarded(), topics.forwarded(), out, out, byNetwork(), PLANNER)
                .addSink(topics.plans(), topics.plans(), out, out, byNetwork(), PLANNER)
                .addSink(topics.rejected(), topics.rejected(), out, out, PLANNER);
    }

    // All plans of a network share a partition, so that a controller sees them in the order of their versions.
    @SuppressWarnings("removal") // Its successor has a default, so this method must still be written.
    private static StreamPartitioner<byte[], byte[]> byNetwork() {
        return (topic, key, value, partitions) ->
                Optional.of(Set.of(Topics.partitionOf(Topics.networkOf(new String(key, UTF_8)), partitions)));
    }
}
