package dev.coppice.service.streams;

import java.time.Duration;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/** Hears what the consumer of Kafka Streams does, on its thread. The processor API tells none of this. */
public interface ConsumerListener {
    /** For how long the poll that is about to start may wait for records. */
    default Duration patience(Duration usual) {
        return usual;
    }

    default void polled(ConsumerRecords<byte[], byte[]> records, Consumer<byte[], byte[]> consumer) {}

    /** The partitions will be read from their oldest records, for want of a committed offset that is still there. */
    default void resetting(Set<TopicPartition> partitions, Consumer<byte[], byte[]> consumer) {}
}
