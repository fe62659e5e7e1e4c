package dev.coppice.controller.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.deployment.Failures;
import dev.coppice.deployment.Topics;
import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.RejectedEventException;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Writes a network's events and reports to Kafka. */
public final class ControlProducer implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final String network;
    private final Topics topics;
    private final ControlLog log;
    private final Counter sent;
    private final Producer<byte[], byte[]> producer;
    private volatile @Nullable String failure;

    public ControlProducer(KafkaAccess kafka, ControlContext context) {
        network = context.network();
        log = context.log();
        topics = kafka.topics();
        sent = Counter.builder("coppice.control.events")
                .description("Events that Kafka has taken")
                .register(context.meters());
        Map<String, Object> config = new HashMap<>();
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        config.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis());
        config.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        config.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis() * 2);
        config.putAll(kafka.settings().kafkaClient());
        producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Asks for the topics now, so that the first join need not wait for that. */
    public void prepare() {
        Stream.of(topics.topology(), topics.membership(), topics.installed()).forEach(producer::partitionsFor);
    }

    /** Returns whether Kafka has them all. */
    public boolean sendEvents(List<Action> actions) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (Action action : actions) {
            try {
                byte[] json = EventJson.write(new Event(network, action)).getBytes(UTF_8);
                records.add(new ProducerRecord<>(topics.forAction(action), network.getBytes(UTF_8), json));
            } catch (RejectedEventException e) {
                log.warning("cannot send a " + action.type() + ": " + e.getMessage());
            }
        }
        boolean arrived = send(records);
        sent.increment(arrived ? records.size() : 0);
        return arrived;
    }

    /** Returns whether Kafka has them all. */
    boolean send(List<ProducerRecord<byte[], byte[]>> records) {
        List<CompletableFuture<Void>> answers = new ArrayList<>();
        try {
            for (ProducerRecord<byte[], byte[]> record : records) {
                CompletableFuture<Void> answer = new CompletableFuture<>();
                answers.add(answer);
                var unused = producer.send(record, (metadata, exception) -> {
                    if (exception == null) {
                        answer.complete(null);
                    } else {
                        answer.completeExceptionally(exception);
                    }
                });
                if (answer.isCompletedExceptionally()) {
                    break;
                }
            }
            answers.forEach(CompletableFuture::join);
            failure = null;
            return true;
        } catch (CompletionException | KafkaException | IllegalStateException e) {
            failure = e.getCause() instanceof org.apache.kafka.common.errors.TimeoutException
                    ? "it does not answer"
                    : Failures.describe(e);
            return false;
        }
    }

    /** Why the last write failed, if it did. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }
}
