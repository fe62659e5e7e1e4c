package dev.coppice.bench.load;

import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Source;
import dev.coppice.service.kafka.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;

/** A broker in a temporary folder, and clients that load it. */
final class Rig implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Path folder;
    private final EmbeddedBroker broker;
    private final Producer<byte[], byte[]> prompt;
    private final Producer<byte[], byte[]> transactional;
    private int markers;

    Rig() {
        try {
            folder = Files.createTempDirectory("coppice-load-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        broker = EmbeddedBroker.start(folder.resolve("broker"), 0, Map.of());
        prompt = producer(Map.of(ProducerConfig.LINGER_MS_CONFIG, 0));
        transactional = producer(
                Map.of(ProducerConfig.TRANSACTIONAL_ID_CONFIG, "load", ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10));
        transactional.initTransactions();
    }

    /** System properties count, so that a setting can be tried. Each round cuts the same link, so none is shunned. */
    Settings settings() {
        Properties given = System.getProperties();
        return Settings.of(given.stringPropertyNames().stream()
                        .collect(Collectors.toMap(name -> name, given::getProperty)))
                .with(Setting.BOOTSTRAP_SERVERS, broker.bootstrapServers())
                .with(Setting.DAMPING, false)
                .with(Setting.DATA, folder.resolve("service"));
    }

    /** Ways to start the service and its yardsticks. */
    List<Supplier<Subject>> subjects() {
        return List.of(
                () -> CoppiceSubject.start(this),
                () -> new PassThrough(this, PassThrough.Commits.EVERY_10_MS),
                () -> new PassThrough(this, PassThrough.Commits.PACED));
    }

    void send(ProducerRecord<byte[], byte[]> record) {
        var unused = prompt.send(record);
    }

    /**
     * Sends actions in one transaction, so that the subject sees them all at the same moment, and returns the seconds
     * from then until it has answered the membership events among them.
     */
    double workOff(Subject subject, String network, List<Action> actions) {
        String marker = "marker-" + markers++;
        try (Answers answers = new Answers(settings(), subject.outputTopic())) {
            transactional.beginTransaction();
            for (Action action : actions) {
                var unused = transactional.send(subject.record(new Event(network, action)));
            }
            var unused = transactional.send(
                    subject.record(new Event(network, new GroupUpsert(marker, new Source(marker)), marker, null)));
            transactional.flush();
            long start = System.nanoTime();
            transactional.commitTransaction();
            await(() -> !answers.causedBy(marker).isEmpty());
            return (answers.causedBy(marker).get(0).nanos() - start) / 1e9;
        }
    }

    static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("no answer within " + PATIENCE);
            }
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
    }

    @Override
    public void close() {
        prompt.close();
        transactional.close();
        broker.close();
        try {
            Utils.delete(folder.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Producer<byte[], byte[]> producer(Map<String, Object> extra) {
        Map<String, Object> config = settings().kafkaClient();
        config.putAll(extra);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }
}
