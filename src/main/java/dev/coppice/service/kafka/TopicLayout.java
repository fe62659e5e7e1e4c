package dev.coppice.service.kafka;

import dev.coppice.deployment.Topics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/** What a deployment's topics are like on the cluster, at one moment. */
public record TopicLayout(Topics topics, Map<String, TopicState> byName) {
    /** What a batch of one record takes beyond its key, value and headers, with some to spare. */
    private static final int BATCH_OVERHEAD = 128;

    private static final int USUAL_BATCH_BYTES = 128 << 10;

    /**
     * One topic.
     *
     * @param id changes when the topic is deleted and created again
     * @param compacted whether the latest record of each key is kept for ever
     */
    public record TopicState(Uuid id, int partitions, int maxMessageBytes, boolean compacted) {}

    public TopicState of(String topic) {
        return Objects.requireNonNull(byName.get(topic), topic);
    }

    /** The number of partitions that own networks, which is fixed at the first start. */
    public int owners() {
        return of(topics.forwarded()).partitions();
    }

    /** Kafka Streams has a task for each partition number, even one that only forwards. */
    public int tasks() {
        return topics.inputs().stream()
                .mapToInt(topic -> of(topic).partitions())
                .max()
                .orElseThrow();
    }

    public List<TopicPartition> inputPartitions() {
        return topics.inputs().stream()
                .flatMap(topic -> IntStream.range(0, of(topic).partitions())
                        .mapToObj(number -> new TopicPartition(topic, number)))
                .toList();
    }

    /** The most that the key, value and headers of one record may have together. */
    public int maxRecordBytes(String topic) {
        return Math.min(of(topic).maxMessageBytes(), Topics.MAX_RECORD_BYTES) - BATCH_OVERHEAD;
    }

    /** A {@code batch.size} that every topic takes. With a larger one, a producer splits the same batch for ever. */
    public int batchBytes() {
        return byName.values().stream().mapToInt(TopicState::maxMessageBytes).reduce(USUAL_BATCH_BYTES, Math::min);
    }

    /** The topics that hold state, and would lose it with time. */
    public List<String> uncompacted() {
        return Stream.of(topics.plans(), topics.changelog())
                .filter(topic -> !of(topic).compacted())
                .toList();
    }

    /** Whether Kafka Streams, which was started on the other layout, reads all of this one and keeps to its limits. */
    public boolean worksLike(TopicLayout other) {
        return inputPartitions().equals(other.inputPartitions())
                && topics.all().stream().allMatch(topic -> maxRecordBytes(topic) == other.maxRecordBytes(topic));
    }
}
