package dev.coppice.service.streams;

import dev.coppice.service.kafka.Origin;
import dev.coppice.service.kafka.Rejection;
import java.lang.System.Logger.Level;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Finds the events that Kafka deleted before they were read. Kafka Streams would skip them without a word. */
public final class ExpiredEvents implements ConsumerListener {
    private static final System.Logger LOG = System.getLogger(ExpiredEvents.class.getName());

    private final java.util.function.Consumer<Rejection> report;

    /**
     * Creates the listener.
     *
     * @param report has made the loss known for good when it returns
     */
    public ExpiredEvents(java.util.function.Consumer<Rejection> report) {
        this.report = report;
    }

    @Override
    public void resetting(Set<TopicPartition> partitions, Consumer<byte[], byte[]> consumer) {
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(partitions);
        consumer.beginningOffsets(partitions).forEach((partition, oldest) -> {
            OffsetAndMetadata next = committed.get(partition);
            if ((next == null ? 0 : next.offset()) < oldest) {
                report.accept(loss(partition, next, oldest));
                skip(partition, oldest, consumer);
            }
        });
    }

    // Committed offsets expire too, by default after the same seven days as events.
    private static Rejection loss(TopicPartition partition, @Nullable OffsetAndMetadata next, long oldest) {
        long first = next == null ? 0 : next.offset();
        String message = "Kafka has deleted offsets " + first + " to " + (oldest - 1) + " of " + partition.topic()
                + ", partition " + partition.partition()
                + (next == null ? ", and has no record that they were read" : ", before they were read")
                + "; send the current state of their networks again";
        return Rejection.of(message, null, new Origin(partition.topic(), partition.partition(), first), null);
    }

    private static void skip(TopicPartition partition, long oldest, Consumer<byte[], byte[]> consumer) {
        try {
            consumer.commitSync(Map.of(partition, new OffsetAndMetadata(oldest)));
        } catch (KafkaException e) {
            LOG.log(Level.DEBUG, "the same loss may be reported again at the next start", e);
        }
    }
}
