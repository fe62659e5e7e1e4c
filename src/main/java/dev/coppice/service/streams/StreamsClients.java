package dev.coppice.service.streams;

import dev.coppice.service.admin.RollingUpgrade;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/**
 * The clients of Kafka Streams, with two changes. The consumer reports to listeners. Each producer is named
 * like its thread's member of the consumer group, so a restart aborts the transaction that a crash left open, and
 * any instance can tell whose a transaction is.
 */
public final class StreamsClients implements KafkaClientSupplier {
    private final String member;
    private final List<ConsumerListener> listeners;
    private final List<Producer<byte[], byte[]>> producers = new CopyOnWriteArrayList<>();

    /**
     * Creates the supplier for one instance.
     *
     * @param member the {@code group.instance.id}, to which Kafka Streams adds the number of each thread
     */
    public StreamsClients(String member, List<ConsumerListener> listeners) {
        this.member = member;
        this.listeners = List.copyOf(listeners);
    }

    /** Frees the threads that wait for a write which Kafka will never take. */
    public void abortWrites() {
        producers.forEach(producer -> producer.close(Duration.ZERO));
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        Map<String, Object> renamed = new HashMap<>(config);
        renamed.computeIfPresent(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                (key, id) -> member + id.toString().substring(id.toString().lastIndexOf('-')));
        Producer<byte[], byte[]> producer =
                new KafkaProducer<>(renamed, new ByteArraySerializer(), new ByteArraySerializer()) {
                    @Override
                    public void close(Duration timeout) {
                        super.close(timeout);
                        producers.remove(this);
                    }
                };
        producers.add(producer);
        return producer;
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        Map<String, Object> marked = new HashMap<>(config);
        marked.computeIfPresent(ConsumerConfig.CLIENT_ID_CONFIG, (key, id) -> RollingUpgrade.withFormat(id));
        return new KafkaConsumer<>(marked, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                Duration patience = timeout;
                for (ConsumerListener listener : listeners) {
                    patience = listener.patience(patience);
                }
                ConsumerRecords<byte[], byte[]> polled = super.poll(patience);
                listeners.forEach(listener -> listener.polled(polled, this));
                return polled;
            }

            @Override
            public void seekToBeginning(Collection<TopicPartition> partitions) {
                listeners.forEach(listener -> listener.resetting(Set.copyOf(partitions), this));
                super.seekToBeginning(partitions);
            }
        };
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }
}
