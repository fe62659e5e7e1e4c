package dev.coppice.controller.kafka;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.deployment.Readers;
import dev.coppice.deployment.Topics;
import dev.coppice.export.PlanJson;
import dev.coppice.plan.Plan;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;

/**
 * Reads one network's committed plans, from the one partition that has them. It stores no offset: the compacted partition
 * is read whole each time.
 */
public final class PlanFollower implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration BETWEEN_LOOKS_AT_PARTITIONS = Duration.ofSeconds(10);

    private final Consumer<byte[], byte[]> consumer;
    private final Topics topics;
    private final String keyPrefix;
    private final ControlContext context;
    private long lookedNanos = System.nanoTime();

    public PlanFollower(KafkaAccess kafka, ControlContext context) {
        this(kafka.read(kafka.topics().plans()), kafka.topics(), context);
    }

    /** The consumer has all partitions of the plans topic. */
    PlanFollower(Consumer<byte[], byte[]> consumer, Topics topics, ControlContext context) {
        this.consumer = consumer;
        this.topics = topics;
        this.context = context;
        keyPrefix = Topics.keyPrefix(context.network());
    }

    /** Reads to the end. The devices must not be led through the old plans on the way. */
    public Map<String, Optional<Plan>> catchUp() {
        int partitions = consumer.assignment().size();
        TopicPartition own = partitionAmong(partitions);
        Map<String, ConsumerRecord<byte[], byte[]>> newest = new LinkedHashMap<>();
        if (!isAsCreated(partitions)) {
            consumer.assign(consumer.assignment().stream()
                    .filter(other -> !other.equals(own))
                    .toList());
            Readers.toEnd(consumer, PATIENCE, record -> keep(record, newest));
        }
        consumer.assign(List.of(own));
        Readers.toEnd(consumer, PATIENCE, record -> keep(record, newest));
        return parse(newest);
    }

    /** Waits a moment for more, and returns each group's newest plan, or that it is gone. */
    public Map<String, Optional<Plan>> poll() {
        Map<String, ConsumerRecord<byte[], byte[]>> newest = new LinkedHashMap<>();
        consumer.poll(POLL).forEach(record -> keep(record, newest));
        if (newest.isEmpty() && System.nanoTime() - lookedNanos > BETWEEN_LOOKS_AT_PARTITIONS.toNanos()) {
            lookedNanos = System.nanoTime();
            followNewPartition();
        }
        return parse(newest);
    }

    @Override
    public void close() {
        consumer.close();
    }

    /** Partitions that were added against advice leave older plans behind in another one. The forwarded topic never has any added. */
    private boolean isAsCreated(int partitions) {
        try {
            return partitions == 1 || consumer.partitionsFor(topics.forwarded()).size() == partitions;
        } catch (AuthorizationException e) {
            return false;
        }
    }

    private void followNewPartition() {
        try {
            int partitions = consumer.partitionsFor(topics.plans(), POLL).size();
            Set<TopicPartition> followed = new HashSet<>(consumer.assignment());
            if (partitions > 0 && followed.add(partitionAmong(partitions))) {
                consumer.assign(followed);
            }
        } catch (RetriableException e) {
            // While Kafka is away, no plan is written either.
        }
    }

    private TopicPartition partitionAmong(int partitions) {
        return new TopicPartition(topics.plans(), Topics.partitionOf(context.network(), partitions));
    }

    private void keep(ConsumerRecord<byte[], byte[]> record, Map<String, ConsumerRecord<byte[], byte[]>> newest) {
        String key = Readers.keyOf(record);
        if (key.startsWith(keyPrefix)) {
            // Across partitions, only the times tell which is newer.
            newest.merge(
                    key.substring(keyPrefix.length()),
                    record,
                    (old, next) ->
                            old.partition() != next.partition() && old.timestamp() > next.timestamp() ? old : next);
        }
    }

    private Map<String, Optional<Plan>> parse(Map<String, ConsumerRecord<byte[], byte[]>> records) {
        Map<String, Optional<Plan>> plans = new LinkedHashMap<>();
        records.forEach((group, record) -> {
            try {
                plans.put(
                        group,
                        record.value() == null
                                ? Optional.empty()
                                : Optional.of(PlanJson.read(Json.MAPPER.readTree(record.value()))));
            } catch (IOException | InputException e) {
                context.fault(
                        ControlContext.Fault.PLAN,
                        "passed over the record at offset %d of partition %d: %s"
                                .formatted(
                                        record.offset(),
                                        record.partition(),
                                        e instanceof InputException ? e.getMessage() : "not JSON"));
            }
        });
        return plans;
    }
}
