package dev.coppice.service.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.service.kafka.BurstTracker;
import dev.coppice.service.kafka.Topics;
import dev.coppice.service.live.Networks;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/**
 * One processor reads all three input topics, so partition N of each goes to the same task, which owns the networks that
 * hash to N. Only a misplaced event makes a second trip through Kafka.
 */
public final class PlanningTopology {
    private static final String EVENTS = "events";
    private static final String PLANNER = "planner";

    private PlanningTopology() {}

    public static Topology build(int maxRecordBytes, Networks networks, BurstTracker arrivals) {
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
                        Topics.TOPOLOGY,
                        Topics.MEMBERSHIP,
                        Topics.FORWARDED)
                .addProcessor(PLANNER, () -> new PlanningProcessor(maxRecordBytes, networks, arrivals), EVENTS)
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.inMemoryKeyValueStore(Topics.STORE), Serdes.ByteArray(), Serdes.ByteArray()),
                        PLANNER)
                .addSink(Topics.FORWARDED, Topics.FORWARDED, out, out, byNetwork(), PLANNER)
                .addSink(Topics.PLANS, Topics.PLANS, out, out, byNetwork(), PLANNER)
                .addSink(Topics.REJECTED, Topics.REJECTED, out, out, PLANNER);
    }

    // All plans of a network share a partition, so that a controller sees them in the order of their versions.
    private static StreamPartitioner<byte[], byte[]> byNetwork() {
        return (topic, key, value, partitions) ->
                Optional.of(Set.of(Topics.partitionOf(Topics.networkOf(new String(key, UTF_8)), partitions)));
    }
}
