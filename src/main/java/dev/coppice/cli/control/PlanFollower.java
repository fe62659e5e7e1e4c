package dev.coppice.cli.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.export.PlanJson;
import dev.coppice.plan.Plan;
import dev.coppice.service.config.Settings;
import dev.coppice.service.kafka.Topics;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads one network's committed plans. It stores no offset: the compacted topic is read whole each time. */
final class PlanFollower implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);

    private final Consumer<byte[], byte[]> consumer;
    private final String keyPrefix;
    private final ControlLog log;

    PlanFollower(Settings settings, String network, ControlLog log) {
        this.consumer = KafkaOptions.read(settings, Topics.of(settings).plans());
        this.keyPrefix = Topics.keyPrefix(network);
        this.log = log;
    }

    /** Reads to the end of the topic. The devices must not be led through the old plans on the way. */
    Map<String, Optional<Plan>> catchUp() {
        Map<String, Optional<Plan>> plans = new LinkedHashMap<>();
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            plans.putAll(poll());
        }
        return plans;
    }

    /** Waits a moment for more, and returns each group's newest plan, or that it is gone. */
    Map<String, Optional<Plan>> poll() {
        Map<String, ConsumerRecord<byte[], byte[]>> newest = new LinkedHashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
            String key = record.key() == null ? "" : new String(record.key(), UTF_8);
            if (key.startsWith(keyPrefix)) {
                newest.put(key.substring(keyPrefix.length()), record);
            }
        }
        Map<String, Optional<Plan>> plans = new LinkedHashMap<>();
        newest.forEach((group, record) -> {
            try {
                plans.put(
                        group,
                        record.value() == null
                                ? Optional.empty()
                                : Optional.of(PlanJson.read(Json.MAPPER.readTree(record.value()))));
            } catch (IOException | InputException e) {
                log.warning("passed over the record at offset %d of partition %d: %s"
                        .formatted(
                                record.offset(),
                                record.partition(),
                                e instanceof InputException ? e.getMessage() : "not JSON"));
            }
        });
        return plans;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
