package dev.coppice.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.controller.reconcile.Installation;
import dev.coppice.service.config.Settings;
import dev.coppice.text.Json;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** What each network's {@code control} has reported. Each call reads only what has been added since the last one. */
public final class InstallationLog implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration TO_ANSWER = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** One network's reports. Without a heartbeat, no control has ever run for it. */
    public record Reports(@Nullable Heartbeat heartbeat, Instant heard, Map<String, Installation> groups) {}

    private record Beat(Heartbeat heartbeat, Instant time) {}

    private final Settings settings;
    private final Map<String, Beat> holders = new HashMap<>();
    private final Map<String, Installation> byKey = new HashMap<>();
    private @Nullable Consumer<byte[], byte[]> consumer;

    public InstallationLog(Settings settings) {
        this.settings = settings;
    }

    /** The value of a group's record. */
    public static byte[] encode(Installation installation) {
        return Json.bytes(
                Json.MAPPER.createObjectNode().put("format", Heartbeat.FORMAT).setAll((ObjectNode)
                        Json.MAPPER.valueToTree(installation)));
    }

    public synchronized Reports of(String network, Collection<String> groups) {
        catchUp();
        Map<String, Installation> found = new HashMap<>();
        groups.forEach(group -> found.compute(group, (id, none) -> byKey.get(Topics.keyPrefix(network) + group)));
        Beat beat = holders.get(network);
        return beat == null
                ? new Reports(null, Instant.EPOCH, found)
                : new Reports(beat.heartbeat(), beat.time(), found);
    }

    @Override
    public synchronized void close() {
        if (consumer != null) {
            consumer.close();
            consumer = null;
        }
    }

    private void catchUp() {
        try {
            Consumer<byte[], byte[]> reader = consumer == null
                    ? Readers.open(settings.kafkaClient(), Topics.of(settings).installed())
                    : consumer;
            consumer = reader;
            if (reader.assignment().isEmpty()) {
                close();
                return;
            }
            Map<TopicPartition, Long> ends = reader.endOffsets(reader.assignment(), TO_ANSWER);
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
                if (System.nanoTime() - deadline > 0) {
                    throw new UnavailableException("the reports of control are still being read; try again");
                }
                reader.poll(POLL).forEach(this::keep);
            }
        } catch (KafkaException e) {
            throw new UnavailableException("cannot read the reports of control from Kafka: " + Failures.describe(e));
        }
    }

    private void keep(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), UTF_8);
        if (key.equals(Topics.networkOf(key))) {
            Beat holder = holders.get(key);
            Heartbeat.parse(record.value())
                    .filter(beat -> beat.supersedes(holder == null ? null : holder.heartbeat()))
                    .ifPresent(beat -> holders.put(key, new Beat(beat, Instant.ofEpochMilli(record.timestamp()))));
        } else {
            byKey.compute(key, (same, old) -> decode(record.value()));
        }
    }

    private static @Nullable Installation decode(byte @Nullable [] json) {
        try {
            return json == null ? null : Json.MAPPER.readValue(json, Installation.class);
        } catch (IOException e) {
            return null;
        }
    }
}
