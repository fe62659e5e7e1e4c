package dev.coppice.service.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/**
 * The clients of Kafka Streams, with two changes. The consumer reports to {@link BurstTracker}. Each producer is named
 * like its thread's member of the consumer group, so a restart aborts the transaction that a crash left open, and
 * {@link OrphanTransactions} can tell whose a transaction is.
 */
public final class StreamsClients implements KafkaClientSupplier {
    private final String member;
    private final BurstTracker arrivals;

    /**
     * Creates the supplier for one instance.
     *
     * @param member the {@code group.instance.id}, to which Kafka Streams adds the number of each thread
     */
    public StreamsClients(String member, BurstTracker arrivals) {
        this.member = member;
        this.arrivals = arrivals;
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        Map<String, Object> renamed = new HashMap<>(config);
        renamed.computeIfPresent(
                ProducerConfig.TRANSACTIONAL_ID_CONFIG,
                (key, id) -> member + id.toString().substring(id.toString().lastIndexOf('-')));
        return new KafkaProducer<>(renamed, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()) {
            @Override
            public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
                ConsumerRecords<byte[], byte[]> polled = super.poll(timeout);
                arrivals.note(polled, this);
                return polled;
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
