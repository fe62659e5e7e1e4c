package dev.coppice.service.streams;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/**
 * How far the committed work is behind the ends of the input partitions. The consumer's own metric is of no use for
 * that: it stands still while nothing is fetched, which is just when it matters.
 */
public final class ConsumerLag implements ConsumerListener {
    private final Map<TopicPartition, Long> lastRecords = new ConcurrentHashMap<>();
    private final Map<TopicPartition, Long> positions = new ConcurrentHashMap<>();
    private Map<Integer, Standstill> standstills = Map.of();
    private volatile long records;

    /** A task with records waiting, which has had the same sum of offsets since some time. */
    private record Standstill(long done, Instant since) {}

    @Override
    public void polled(ConsumerRecords<byte[], byte[]> polled, Consumer<byte[], byte[]> consumer) {
        for (TopicPartition partition : polled.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> fetched = polled.records(partition);
            lastRecords.put(partition, fetched.get(fetched.size() - 1).offset());
        }
        polled.nextOffsets().forEach((partition, next) -> positions.put(partition, next.offset()));
    }

    /** As last measured. */
    public long records() {
        return records;
    }

    /** Measures the partitions whose ends are given, and returns how long a task has had work and committed none. */
    public Duration measure(Map<TopicPartition, Long> ends, Map<TopicPartition, Long> committed, Instant now) {
        Map<Integer, Long> doneByTask = new HashMap<>();
        Map<Integer, Long> lagByTask = new HashMap<>();
        ends.forEach((partition, end) -> {
            long done = done(partition, committed.getOrDefault(partition, 0L));
            doneByTask.merge(partition.partition(), done, Long::sum);
            lagByTask.merge(partition.partition(), Math.max(0, end - done), Long::sum);
        });
        records = lagByTask.values().stream().mapToLong(Long::longValue).sum();

        Map<Integer, Standstill> next = new HashMap<>();
        doneByTask.forEach((task, done) -> {
            Standstill known = standstills.get(task);
            if (lagByTask.getOrDefault(task, 0L) > 0) {
                next.put(task, known != null && known.done() == done ? known : new Standstill(done, now));
            }
        });
        standstills = next;
        return next.values().stream()
                .map(standstill -> Duration.between(standstill.since(), now))
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }

    /** Leaves out the time until now, during which nothing could be expected of the tasks. */
    public void excuseStandstills() {
        standstills = Map.of();
    }

    // Transaction markers and aborted records take offsets, and may never be committed past.
    private long done(TopicPartition partition, long committed) {
        long position = positions.getOrDefault(partition, 0L);
        return committed > lastRecords.getOrDefault(partition, -1L) ? Math.max(committed, position) : committed;
    }
}
