package dev.coppice.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.Limits;
import dev.coppice.event.RejectedEventException;
import dev.coppice.service.config.Settings;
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
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Puts events on their topics, keyed by their network. */
public final class EventSender implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Producer<byte[], byte[]> producer;

    public EventSender(Settings settings) {
        Map<String, Object> config = new HashMap<>(Map.of(
                ProducerConfig.LINGER_MS_CONFIG,
                0,
                ProducerConfig.BATCH_SIZE_CONFIG,
                128 << 10,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                2 * Limits.MAX_EVENT_BYTES,
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                PATIENCE.toMillis(),
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                (int) PATIENCE.toMillis() / 2,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                (int) PATIENCE.toMillis()));
        config.putAll(settings.kafkaClient());
        producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /**
     * The record for an event.
     *
     * @throws RejectedEventException if the event, with its defaults spelt out, is too large to be read back
     */
    public static ProducerRecord<byte[], byte[]> record(Event event) {
        byte[] json = EventJson.write(event).getBytes(UTF_8);
        if (json.length > Limits.MAX_EVENT_BYTES) {
            throw new RejectedEventException("event: larger than the limit of " + (Limits.MAX_EVENT_BYTES >> 20)
                    + " MiB once its defaults are filled in; split the batch");
        }
        return new ProducerRecord<>(Topics.of(event.action()), event.network().getBytes(UTF_8), json);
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
        if (cause != null) {
            throw new UnavailableException("Kafka did not confirm every event (" + Failures.describe(cause)
                    + "); it is safe to send them all again");
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }
}
