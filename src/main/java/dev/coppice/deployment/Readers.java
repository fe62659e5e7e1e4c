package dev.coppice.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Consumers that belong to no group and see only what has been committed. */
public final class Readers {
    private static final Duration POLL = Duration.ofMillis(20);

    private Readers() {}

    /** The empty text for a record without a key. */
    public static String keyOf(ConsumerRecord<byte[], byte[]> record) {
        return record.key() == null ? "" : new String(record.key(), UTF_8);
    }

    /**
     * Reads the consumer's partitions up to where they end now.
     *
     * @throws org.apache.kafka.common.KafkaException if it gets no further for this long
     */
    public static void toEnd(
            Consumer<byte[], byte[]> consumer,
            Duration patience,
            java.util.function.Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment(), patience);
        long progressNanos = System.nanoTime();
        long least = Long.MAX_VALUE;
        for (long left = unread(consumer, ends, patience); left > 0; left = unread(consumer, ends, patience)) {
            if (left < least) {
                least = left;
                progressNanos = System.nanoTime();
            } else if (System.nanoTime() - progressNanos > patience.toNanos()) {
                throw new org.apache.kafka.common.errors.TimeoutException("no records came");
            }
            consumer.poll(POLL).forEach(reader);
        }
    }

    private static long unread(Consumer<byte[], byte[]> consumer, Map<TopicPartition, Long> ends, Duration patience) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey(), patience)))
                .sum();
    }

    /** A consumer of every partition of a topic, placed before its oldest records. */
    public static Consumer<byte[], byte[]> open(Map<String, Object> kafkaClient, String topic) {
        Map<String, Object> config = new HashMap<>(kafkaClient);
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.putIfAbsent(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, 10_000);
        // Closing a consumer waits for its last fetch.
        config.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
        Consumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        try {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList());
            return consumer;
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }
}
