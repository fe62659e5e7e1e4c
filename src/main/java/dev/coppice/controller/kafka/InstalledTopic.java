package dev.coppice.controller.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.controller.lease.ReportLog;
import dev.coppice.deployment.Readers;
import dev.coppice.deployment.Topics;
import dev.coppice.status.Heartbeat;
import dev.coppice.text.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A network's records on the installed topic: heartbeats under its id, and a report under the key of each plan. */
public final class InstalledTopic implements ReportLog, AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final String network;
    private final String keyPrefix;
    private final ControlProducer producer;
    private final Consumer<byte[], byte[]> consumer;
    private final TopicPartition partition;
    private boolean closed;

    public InstalledTopic(KafkaAccess kafka, String network, ControlProducer producer) {
        this.network = network;
        this.producer = producer;
        keyPrefix = Topics.keyPrefix(network);
        String topic = kafka.topics().installed();
        consumer = kafka.read(topic);
        partition = new TopicPartition(
                topic, Topics.partitionOf(network, consumer.assignment().size()));
        consumer.assign(List.of(partition));
    }

    @Override
    public boolean append(Heartbeat beat) {
        return producer.send(List.of(new ProducerRecord<>(
                partition.topic(), partition.partition(), network.getBytes(UTF_8), Json.bytes(beat))));
    }

    @Override
    public boolean append(Map<String, Report> reports) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        reports.forEach((group, report) -> records.add(new ProducerRecord<>(
                partition.topic(),
                partition.partition(),
                report.time().toEpochMilli(),
                (keyPrefix + group).getBytes(UTF_8),
                report.installation() == null ? null : report.installation().encode())));
        return producer.send(records);
    }

    @Override
    public synchronized boolean readToEnd(Reader reader) {
        try {
            if (!closed) {
                Readers.toEnd(consumer, PATIENCE, record -> read(Readers.keyOf(record), record.value(), reader));
            }
            return !closed;
        } catch (KafkaException e) {
            return false;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        consumer.close();
    }

    private void read(String key, byte @Nullable [] value, Reader reader) {
        if (key.equals(network)) {
            Heartbeat.parse(value).ifPresent(reader::heard);
        } else if (key.startsWith(keyPrefix)) {
            reader.reported(key.substring(keyPrefix.length()), value != null);
        }
    }
}
