package dev.coppice.service.kafka;

import dev.coppice.deployment.Failures;
import dev.coppice.deployment.Readers;
import dev.coppice.deployment.Settings;
import dev.coppice.deployment.Topics;
import dev.coppice.text.Json;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The end of the rejected topic. Each call reads only what has been added since the last one. */
public final class RejectionLog implements AutoCloseable {
    public static final int KEPT = 100;

    // The marker that ends each transaction takes an offset too.
    private static final int OFFSETS_READ = 2 * KEPT;
    private static final int SHOWN_CHARACTERS = 1000;
    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Settings settings;
    private final Map<Integer, Deque<Rejection>> byPartition = new HashMap<>();
    private @Nullable Consumer<byte[], byte[]> consumer;

    public RejectionLog(Settings settings) {
        this.settings = settings;
    }

    /** The newest first. */
    public synchronized List<Rejection> recent() {
        try {
            if (consumer == null) {
                consumer =
                        Readers.open(settings.kafkaClient(), Topics.of(settings).rejected());
            }
            catchUp(consumer);
        } catch (KafkaException e) {
            throw new UnavailableException("cannot read the rejected events from Kafka: " + Failures.describe(e));
        }
        return byPartition.values().stream()
                .flatMap(Deque::stream)
                .sorted(Comparator.comparing((Rejection rejection) -> Instant.parse(rejection.time()))
                        .reversed())
                .toList();
    }

    @Override
    public synchronized void close() {
        if (consumer != null) {
            consumer.close();
        }
    }

    private void catchUp(Consumer<byte[], byte[]> reader) {
        Map<TopicPartition, Long> ends = new HashMap<>(reader.endOffsets(reader.assignment()));
        ends.forEach((partition, end) -> {
            if (reader.position(partition) < end - OFFSETS_READ) {
                reader.seek(partition, end - OFFSETS_READ);
            }
        });
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())
                && System.nanoTime() - deadline < 0) {
            reader.poll(POLL).forEach(this::keep);
        }
    }

    private void keep(ConsumerRecord<byte[], byte[]> record) {
        parse(record.value()).ifPresent(rejection -> {
            Deque<Rejection> kept = byPartition.computeIfAbsent(record.partition(), partition -> new ArrayDeque<>());
            kept.addFirst(rejection.shortened(SHOWN_CHARACTERS));
            if (kept.size() > KEPT) {
                kept.removeLast();
            }
        });
    }

    // Somebody else may have written to the topic.
    private static Optional<Rejection> parse(byte[] json) {
        try {
            Rejection rejection = Json.MAPPER.readValue(json, Rejection.class);
            var unused = Instant.parse(rejection.time());
            return Optional.of(rejection);
        } catch (IOException | RuntimeException e) {
            return Optional.empty();
        }
    }
}
