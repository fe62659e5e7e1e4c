package dev.coppice.service.kafka;

import dev.coppice.deployment.Failures;
import dev.coppice.deployment.Readers;
import dev.coppice.deployment.Settings;
import dev.coppice.deployment.Topics;
import dev.coppice.status.Heartbeat;
import dev.coppice.status.Installation;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.jspecify.annotations.Nullable;

/**
 * What each network's {@code control} has reported. From the first question on, a thread of its own follows the topic, so
 * no answer waits for Kafka. A heartbeat's age counts from when it was read here, and so needs no other machine's clock.
 */
public final class InstallationLog implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration TO_ANSWER = Duration.ofSeconds(2);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** A control that runs is heard again within this time. */
    private static final Duration TO_HEAR = Duration.ofSeconds(2);

    /**
     * One network's reports. Without a heartbeat, no control has ever run for it.
     *
     * @param heard by the clock of its control
     */
    public record Reports(
            @Nullable Heartbeat heartbeat, Instant heard, boolean running, Map<String, Installation> groups) {}

    /** {@code readNanos} is absent for one that was in the topic already, and so is of unknown age. */
    private record Beat(Heartbeat heartbeat, Instant time, OptionalLong readNanos) {}

    /** What one consumer has read. Each starts from nothing, since the topic may have been deleted meanwhile. */
    private static final class Reading {
        final Map<String, Beat> holders = new ConcurrentHashMap<>();
        final Map<String, Installation> byKey = new ConcurrentHashMap<>();
        volatile OptionalLong caughtUpNanos = OptionalLong.empty();
    }

    private final Supplier<Consumer<byte[], byte[]>> newConsumer;
    private final LongSupplier clockNanos;

    private final AtomicBoolean following = new AtomicBoolean();
    private volatile Reading reading = new Reading();
    private volatile @Nullable String failure;
    private volatile boolean closed;

    public InstallationLog(Settings settings) {
        this(() -> Readers.open(settings.kafkaClient(), Topics.of(settings).installed()), System::nanoTime);
    }

    InstallationLog(Supplier<Consumer<byte[], byte[]>> newConsumer, LongSupplier clockNanos) {
        this.newConsumer = newConsumer;
        this.clockNanos = clockNanos;
    }

    /** Throws {@link UnavailableException} while the topic cannot be read. */
    public Reports of(String network, Collection<String> groups) {
        if (following.compareAndSet(false, true)) {
            Thread thread = new Thread(this::follow, "coppice-installed");
            thread.setDaemon(true);
            thread.start();
        }
        Reading whole = awaitVerdict(network);
        Map<String, Installation> found = new HashMap<>();
        groups.forEach(group -> found.compute(group, (id, none) -> whole.byKey.get(Topics.keyPrefix(network) + group)));
        Beat beat = whole.holders.get(network);
        if (beat == null) {
            return new Reports(null, Instant.EPOCH, false, found);
        }
        boolean running = !beat.heartbeat().stopped() && isWithin(Heartbeat.LEASE, beat.readNanos());
        return new Reports(beat.heartbeat(), beat.time(), running, found);
    }

    @Override
    public void close() {
        closed = true;
    }

    private Reading awaitVerdict(String network) {
        OptionalLong asked = OptionalLong.of(clockNanos.getAsLong());
        Reading current = reading;
        for (; failure == null && !hasVerdict(current, network); current = reading) {
            if (!isWithin(PATIENCE, asked)) {
                throw new UnavailableException("the reports of control are still being read; try again");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        String cause = failure;
        if (cause != null || !hasVerdict(current, network)) {
            throw new UnavailableException(
                    "cannot read the reports of control from Kafka: " + Objects.toString(cause, "try again"));
        }
        return current;
    }

    private boolean hasVerdict(Reading current, String network) {
        OptionalLong caughtUp = current.caughtUpNanos;
        Beat beat = current.holders.get(network);
        return caughtUp.isPresent()
                && (beat == null
                        || beat.heartbeat().stopped()
                        || beat.readNanos().isPresent()
                        || !isWithin(TO_HEAR, caughtUp));
    }

    private boolean isWithin(Duration time, OptionalLong sinceNanos) {
        return sinceNanos.isPresent() && clockNanos.getAsLong() - sinceNanos.getAsLong() < time.toNanos();
    }

    private void follow() {
        while (!closed) {
            reading = new Reading();
            try (Consumer<byte[], byte[]> consumer = newConsumer.get()) {
                follow(consumer);
            } catch (RuntimeException e) {
                failure = Failures.describe(e);
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
    }

    private void follow(Consumer<byte[], byte[]> consumer) {
        Readers.toEnd(consumer, PATIENCE, this::keep);
        reading.caughtUpNanos = OptionalLong.of(clockNanos.getAsLong());
        failure = null;
        if (consumer.assignment().isEmpty()) {
            // The topic is optional, and may be created later.
            LockSupport.parkNanos(PATIENCE.toNanos());
            return;
        }
        while (!closed) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(TO_ANSWER);
            records.forEach(this::keep);
            if (records.isEmpty()) {
                // A poll does not tell a quiet topic from a dead broker.
                consumer.endOffsets(consumer.assignment(), TO_ANSWER);
            }
        }
    }

    private void keep(ConsumerRecord<byte[], byte[]> record) {
        String key = Readers.keyOf(record);
        if (key.equals(Topics.networkOf(key))) {
            Beat holder = reading.holders.get(key);
            OptionalLong read =
                    reading.caughtUpNanos.isPresent() ? OptionalLong.of(clockNanos.getAsLong()) : OptionalLong.empty();
            Heartbeat.parse(record.value())
                    .filter(beat -> beat.supersedes(holder == null ? null : holder.heartbeat()))
                    .ifPresent(beat ->
                            reading.holders.put(key, new Beat(beat, Instant.ofEpochMilli(record.timestamp()), read)));
        } else {
            reading.byKey.compute(
                    key, (same, old) -> Installation.parse(record.value()).orElse(null));
        }
    }
}
