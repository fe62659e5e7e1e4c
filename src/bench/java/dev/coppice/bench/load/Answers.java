package dev.coppice.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.deployment.Readers;
import dev.coppice.deployment.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Notes when each committed record that names an event arrives, as a controller would see it. */
final class Answers implements AutoCloseable {
    // An event and a plan both end with the event's id, so the reader need not take time from the subject to parse
    // them.
    private static final int TAIL = 40;
    private static final String ID = "\"id\":\"";

    record Answer(String key, String cause, long nanos) {}

    private final Map<String, List<Answer>> byCause = new HashMap<>();
    private final CompletableFuture<Void> reading;
    private volatile boolean closed;

    Answers(Settings settings, String topic) {
        Consumer<byte[], byte[]> consumer = Readers.open(settings.kafkaClient(), topic);
        consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
        reading = CompletableFuture.runAsync(() -> read(consumer), work -> new Thread(work, "answers").start());
    }

    synchronized List<Answer> causedBy(String id) {
        return List.copyOf(byCause.getOrDefault(id, List.of()));
    }

    @Override
    public void close() {
        closed = true;
        reading.join();
    }

    private void read(Consumer<byte[], byte[]> consumer) {
        try (consumer) {
            while (!closed) {
                consumer.poll(Duration.ofMillis(100)).forEach(this::note);
            }
        }
    }

    private synchronized void note(ConsumerRecord<byte[], byte[]> record) {
        byte[] json = Objects.requireNonNullElse(record.value(), new byte[0]);
        int length = Math.min(TAIL, json.length);
        String tail = new String(json, json.length - length, length, UTF_8);
        int id = tail.lastIndexOf(ID);
        if (id >= 0) {
            String cause = tail.substring(id + ID.length(), tail.lastIndexOf('"'));
            byCause.computeIfAbsent(cause, first -> new ArrayList<>())
                    .add(new Answer(new String(record.key(), UTF_8), cause, System.nanoTime()));
        }
    }
}
