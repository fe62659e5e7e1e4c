package dev.coppice.service.streams;

import dev.coppice.service.kafka.Origin;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells a processor whether more records wait behind the one in hand, which Kafka Streams does not. The last record of
 * a burst is the moment to plan and commit: any sooner wastes work, and any later is delay.
 */
public final class BurstTracker implements ConsumerListener {
    // Transaction markers count as lag, though they are no records.
    private static final int NEGLIGIBLE_LAG = 8;

    /** For each task, the offset of the last record of each topic, until it has been processed. */
    private final Map<Integer, Map<String, Long>> lastOffsets = new ConcurrentHashMap<>();

    @SuppressWarnings("ThreadLocalUsage") // There is one tracker for all stream threads, and each has its own consumer.
    private final ThreadLocal<Boolean> skipsWait = ThreadLocal.withInitial(() -> false);

    /** Makes this thread's next poll return at once, for a task that has more to do after its commit. */
    public void skipNextWait() {
        skipsWait.set(true);
    }

    public boolean hasPolledSinceSkip() {
        return !skipsWait.get();
    }

    @Override
    public Duration patience(Duration usual) {
        boolean skip = skipsWait.get();
        skipsWait.set(false);
        return skip ? Duration.ZERO : usual;
    }

    /** Notes that a record has been processed, and returns whether its task has nothing more to expect of the burst. */
    public boolean isLast(Origin record) {
        Map<String, Long> awaited = lastOffsets.get(record.partition());
        return awaited != null && awaited.remove(record.topic(), record.offset()) && awaited.isEmpty();
    }

    /** For a task that starts: the records that had been fetched for it before may never come. */
    public void forget(int partition) {
        lastOffsets.remove(partition);
    }

    @Override
    public void polled(ConsumerRecords<byte[], byte[]> polled, Consumer<byte[], byte[]> consumer) {
        for (TopicPartition partition : polled.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> records = polled.records(partition);
            Map<String, Long> awaited =
                    lastOffsets.computeIfAbsent(partition.partition(), task -> new ConcurrentHashMap<>());
            if (consumer.currentLag(partition).orElse(0) <= NEGLIGIBLE_LAG) {
                awaited.put(partition.topic(), records.get(records.size() - 1).offset());
            } else {
                awaited.remove(partition.topic());
            }
        }
    }
}
