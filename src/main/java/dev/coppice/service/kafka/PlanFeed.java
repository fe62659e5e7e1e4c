package dev.coppice.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.deployment.Failures;
import dev.coppice.deployment.Readers;
import dev.coppice.deployment.Settings;
import dev.coppice.deployment.Topics;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * Hands plans to subscribers as they are committed, whichever instance made them. One consumer serves all subscribers,
 * and runs only while there are any.
 */
public final class PlanFeed implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(PlanFeed.class.getName());
    private static final Duration POLL = Duration.ofMillis(250);

    /** Called on the feed's thread, so it must not block. */
    public interface Subscriber {
        String network();

        void accept(String planJson);

        /** Whether it still wants plans. Asked several times a second. */
        boolean stays();

        /** No more plans will come. */
        void end();
    }

    private final Settings settings;
    private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
    private boolean following;
    private volatile boolean closed;

    public PlanFeed(Settings settings) {
        this.settings = settings;
    }

    /** The subscriber gets every plan of its network that is committed after this returns. */
    public synchronized void subscribe(Subscriber subscriber) {
        Consumer<byte[], byte[]> consumer = following ? null : openAtEnd();
        subscribers.add(subscriber);
        if (consumer != null) {
            following = true;
            Thread thread = new Thread(() -> follow(consumer), "coppice-plan-feed");
            thread.setDaemon(true);
            thread.start();
        }
    }

    public int subscriberCount() {
        return subscribers.size();
    }

    @Override
    public void close() {
        closed = true;
    }

    private Consumer<byte[], byte[]> openAtEnd() {
        Consumer<byte[], byte[]> consumer = null;
        try {
            consumer = Readers.open(settings.kafkaClient(), Topics.of(settings).plans());
            consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
            return consumer;
        } catch (KafkaException e) {
            if (consumer != null) {
                consumer.close();
            }
            throw new UnavailableException("cannot read the plans from Kafka: " + Failures.describe(e));
        }
    }

    private void follow(Consumer<byte[], byte[]> consumer) {
        try {
            while (isWanted()) {
                consumer.poll(POLL).forEach(this::deliver);
            }
        } catch (RuntimeException e) {
            LOG.log(Level.WARNING, "cannot follow the plans: " + Failures.describe(e));
            endAll();
        } finally {
            consumer.close();
        }
    }

    private void deliver(ConsumerRecord<byte[], byte[]> record) {
        if (record.key() == null || record.value() == null) {
            return;
        }
        String key = new String(record.key(), UTF_8);
        String json = null;
        for (Subscriber subscriber : subscribers) {
            if (key.startsWith(Topics.keyPrefix(subscriber.network()))) {
                json = json == null ? new String(record.value(), UTF_8) : json;
                subscriber.accept(json);
            }
        }
    }

    private synchronized boolean isWanted() {
        subscribers.removeIf(subscriber -> !subscriber.stays());
        if (closed || subscribers.isEmpty()) {
            endAll();
        }
        return following;
    }

    private synchronized void endAll() {
        subscribers.forEach(Subscriber::end);
        subscribers.clear();
        following = false;
    }
}
