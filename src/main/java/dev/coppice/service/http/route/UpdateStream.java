package dev.coppice.service.http.route;

import dev.coppice.service.kafka.PlanFeed;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One reader of server-sent plans. It is dropped once it falls too far behind. */
final class UpdateStream implements PlanFeed.Subscriber {
    static final int MOST_WAITING_CHARACTERS = 16 << 20;

    // Proxies close a connection that stays silent.
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(15);

    private final String network;
    private final Sse sse;
    private final SseEventSink sink;
    private final Deque<String> waiting = new ArrayDeque<>();
    private long waitingCharacters;
    private long lastWriteNanos = System.nanoTime();
    private boolean writing;
    private boolean ended;

    UpdateStream(String network, Sse sse, SseEventSink sink) {
        this.network = network;
        this.sse = sse;
        this.sink = sink;
    }

    @Override
    public String network() {
        return network;
    }

    @Override
    public synchronized void accept(String planJson) {
        if (waitingCharacters > MOST_WAITING_CHARACTERS) {
            end();
        } else if (!ended) {
            waiting.add(planJson);
            waitingCharacters += planJson.length();
            writeWaiting();
        }
    }

    @Override
    public synchronized boolean stays() {
        if (System.nanoTime() - lastWriteNanos > KEEP_ALIVE.toNanos()) {
            comment("alive");
        }
        return !ended && !sink.isClosed();
    }

    @Override
    public synchronized void end() {
        if (!ended) {
            ended = true;
            waiting.clear();
            sink.close();
        }
    }

    synchronized void comment(String text) {
        if (!writing && !ended) {
            write(sse.newEventBuilder().comment(text).build());
        }
    }

    // One write at a time: what waits here is shared with the other readers, and what the server buffers is not.
    private void writeWaiting() {
        if (!writing && !waiting.isEmpty()) {
            String plan = waiting.remove();
            waitingCharacters -= plan.length();
            write(sse.newEvent(plan));
        }
    }

    private void write(OutboundSseEvent event) {
        writing = true;
        lastWriteNanos = System.nanoTime();
        try {
            var unused = sink.send(event)
                    .whenCompleteAsync((done, failure) -> written(failure), Infrastructure.getDefaultExecutor());
        } catch (IllegalStateException closed) {
            end();
        }
    }

    private synchronized void written(@Nullable Throwable failure) {
        writing = false;
        if (failure == null) {
            writeWaiting();
        } else {
            end();
        }
    }
}
