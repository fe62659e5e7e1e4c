package dev.coppice.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.deployment.Failures;
import dev.coppice.deployment.Settings;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.Limits;
import dev.coppice.event.RejectedEventException;
import dev.coppice.text.Json;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Puts events on their topics, keyed by their network. */
public final class EventSender implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final Duration CLOSING = Duration.ofSeconds(1);

    private final Settings settings;
    private volatile TopicLayout layout;
    private volatile Producer<byte[], byte[]> producer;

    public EventSender(Settings settings, TopicLayout layout) {
        this.settings = settings;
        this.layout = layout;
        producer = open(settings, layout);
    }

    /** Keeps to the limits that the topics have now. */
    public void adaptTo(TopicLayout changed) {
        boolean otherBatches = changed.batchBytes() != layout.batchBytes();
        layout = changed;
        if (otherBatches) {
            Producer<byte[], byte[]> old = producer;
            producer = open(settings, changed);
            old.close(CLOSING);
        }
    }

    /**
     * The record for an event.
     *
     * @throws RejectedEventException if the event, with its defaults spelt out, is too large to be read back
     * @throws TooLargeException if it is too large for its topic
     */
    public ProducerRecord<byte[], byte[]> record(Event event) {
        byte[] key = event.network().getBytes(UTF_8);
        byte[] json = EventJson.write(event).getBytes(UTF_8);
        if (json.length > Limits.MAX_EVENT_BYTES) {
            throw new RejectedEventException("event: larger than the limit of " + (Limits.MAX_EVENT_BYTES >> 20)
                    + " MiB once its defaults are filled in; split the batch");
        }
        String topic = layout.topics().forAction(event.action());
        if (key.length + json.length > layout.maxRecordBytes(topic)) {
            throw new TooLargeException("a " + event.action().type() + " of " + json.length + " bytes does not fit "
                    + topic + ", whose max.message.bytes is "
                    + layout.of(topic).maxMessageBytes() + "; nothing was sent, so split it or raise the limit");
        }
        return new ProducerRecord<>(topic, key, json);
    }

    /** Writes to the rejected topic, outside any transaction, and returns once Kafka has it. */
    public void report(Rejection rejection) {
        send(List.of(new ProducerRecord<>(layout.topics().rejected(), Json.bytes(rejection))));
    }

    /**
     * Sends the records in order, and returns once Kafka has them all.
     *
     * @throws UnavailableException if it may have only some of them
     */
    public void send(List<ProducerRecord<byte[], byte[]>> records) {
        CountDownLatch unanswered = new CountDownLatch(records.size());
        AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
        try {
            for (int i = 0; i < records.size() && failure.get() == null; i++) {
                var unused = producer.send(records.get(i), (metadata, exception) -> {
                    failure.compareAndSet(null, exception);
                    unanswered.countDown();
                });
            }
            if (failure.get() == null) {
                unanswered.await();
            }
        } catch (KafkaException | IllegalStateException e) {
            failure.set(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            failure.set(e);
        }
        Exception cause = failure.get();
        if (cause instanceof RecordTooLargeException || cause instanceof RecordBatchTooLargeException) {
            throw new TooLargeException("an event is larger than the max.message.bytes that its topic has just been"
                    + " given; the others may have been sent");
        }
        if (cause != null) {
            throw new UnavailableException("Kafka did not confirm every event (" + Failures.describe(cause)
                    + "); it is safe to send them all again");
        }
    }

    @Override
    public void close() {
        producer.close(CLOSING);
    }

    private static Producer<byte[], byte[]> open(Settings settings, TopicLayout layout) {
        Map<String, Object> config = new HashMap<>();
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        // No batch may overtake one that has to be sent again.
        config.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        config.put(ProducerConfig.BATCH_SIZE_CONFIG, layout.batchBytes());
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, 2 * Limits.MAX_EVENT_BYTES);
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis());
        config.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis() / 2);
        config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        config.putAll(settings.kafkaClient());
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }
}
