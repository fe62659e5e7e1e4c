package dev.coppice.service.streams;

import dev.coppice.service.kafka.Origin;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    /** The partitions that had more records than their last poll brought. */
    private final Set<TopicPartition> behind = ConcurrentHashMap.newKeySet();

    /** The tasks that have more to do after their commit. */
    private final Map<Integer, Hurry> hurries = new ConcurrentHashMap<>();

    private record Hurry(Thread thread, boolean polled) {}

    /** Makes this thread's polls return at once, until the task has finished. */
    public void hurry(int task) {
        hurries.put(task, new Hurry(Thread.currentThread(), false));
    }

    public boolean hasPolledSinceHurry(int task) {
        Hurry hurry = hurries.get(task);
        return hurry == null || hurry.polled();
    }

    /** Whether another task of this thread has more to do. */
    public boolean hasHurryBeside(int task) {
        return hurries.entrySet().stream()
                .anyMatch(other ->
                        other.getKey() != task && other.getValue().thread().equals(Thread.currentThread()));
    }

    public void finished(int task) {
        hurries.remove(task);
    }

    @Override
    public Duration patience(Duration usual) {
        Duration patience = usual;
        for (Map.Entry<Integer, Hurry> task : hurries.entrySet()) {
            if (task.getValue().thread().equals(Thread.currentThread())) {
                task.setValue(new Hurry(Thread.currentThread(), true));
                patience = Duration.ZERO;
            }
        }
        return patience;
    }

    /** Notes that a record has been processed, and returns whether its task has nothing more to expect of the burst. */
    public boolean isLast(Origin record) {
        Map<String, Long> awaited = lastOffsets.get(record.partition());
        return awaited != null && awaited.remove(record.topic(), record.offset()) && awaited.isEmpty();
    }

    /** Whether a backlog waits for a task, beyond what has been fetched. */
    public boolean isBehind(int task) {
        return behind.stream().anyMatch(partition -> partition.partition() == task);
    }

    /** For a task that starts: the records that had been fetched for it before may never come. */
    public void forget(int partition) {
        lastOffsets.remove(partition);
        behind.removeIf(input -> input.partition() == partition);
    }

    @Override
    public void polled(ConsumerRecords<byte[], byte[]> polled, Consumer<byte[], byte[]> consumer) {
        for (TopicPartition partition : polled.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> records = polled.records(partition);
            Map<String, Long> awaited =
                    lastOffsets.computeIfAbsent(partition.partition(), task -> new ConcurrentHashMap<>());
            if (consumer.currentLag(partition).orElse(0) <= NEGLIGIBLE_LAG) {
                awaited.put(partition.topic(), records.get(records.size() - 1).offset());
                behind.remove(partition);
            } else {
                awaited.remove(partition.topic());
                behind.add(partition);
            }
        }
    }
}
