package dev.coppice.cli.export;

import dev.coppice.controller.ovs.OvsController;
import dev.coppice.export.PlanJson;
import dev.coppice.io.text.InputException;
import dev.coppice.io.text.Json;
import dev.coppice.service.kafka.Topics;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Feeds one network's committed plans to a controller. It stores no offset: the compacted topic is read whole each time. */
final class PlanFollower {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration BETWEEN_AUDITS = Duration.ofSeconds(30);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(1);

    private final Consumer<byte[], byte[]> consumer;
    private final String network;
    private final OvsController controller;
    private final PrintWriter log;

    PlanFollower(Consumer<byte[], byte[]> consumer, String network, OvsController controller, PrintWriter log) {
        this.consumer = consumer;
        this.network = network;
        this.controller = controller;
        this.log = log;
    }

    /** Reads to the end of the topic and writes nothing, or the bridges would be led through old plans. */
    void catchUp() {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            consumer.poll(POLL).forEach(this::accept);
        }
    }

    /** Never returns. Audits find what nothing announces: a new bridge, a restarted switch, a rule changed by hand. */
    void follow() {
        long retryNanos = AFTER_FAILURE.toNanos();
        while (true) {
            boolean well = controller.audit();
            retryNanos = well ? AFTER_FAILURE.toNanos() : Math.min(2 * retryNanos, BETWEEN_AUDITS.toNanos());
            long audited = System.nanoTime();
            while (System.nanoTime() - audited < (well ? BETWEEN_AUDITS.toNanos() : retryNanos)) {
                consumer.poll(POLL).forEach(this::accept);
                well &= controller.flush();
            }
        }
    }

    private void accept(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
        if (!key.startsWith(Topics.keyPrefix(network))) {
            return;
        }
        String group = key.substring(Topics.keyPrefix(network).length());
        try {
            controller.accept(
                    group, record.value() == null ? null : PlanJson.read(Json.MAPPER.readTree(record.value())));
        } catch (IOException | InputException e) {
            log.println("coppice: warning: passed over the record at offset %d of partition %d: %s"
                    .formatted(
                            record.offset(),
                            record.partition(),
                            e instanceof InputException ? e.getMessage() : "not JSON"));
        }
    }
}
