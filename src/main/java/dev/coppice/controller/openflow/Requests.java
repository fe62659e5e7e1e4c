package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.runtime.Scheduler;
import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.projectfloodlight.openflow.exceptions.OFParseError;

/** The requests to one switch that have not been answered. Each ends, by its answer, an error or a deadline. */
final class Requests {
    static final Duration PATIENCE = Duration.ofSeconds(5);

    /** The slowest hardware takes a hundred flows a second. */
    private static final Duration FOR_EACH_WRITE = Duration.ofMillis(10);

    private static final int MULTIPART_REPLY = 19;
    private static final int FLAGS_OFFSET = 10;
    private static final int MORE_FOLLOWS = 1;

    /** Takes the parts of an answer. It throws if it cannot read one. */
    interface Reader {
        void read(ByteBuf part) throws OFParseError;
    }

    private record Request(String what, Reader reader, long sentNanos, CompletableFuture<Void> done) {}

    private final Scheduler clock;
    private final Map<Long, Request> open = new HashMap<>();
    private final Map<Long, Consumer<String>> errorHandlers = new HashMap<>();

    /** A long answer holds up those behind it, so their time counts from its latest part. */
    private long progressNanos;

    Requests(Scheduler clock) {
        this.clock = clock;
        progressNanos = clock.nanoTime();
    }

    CompletableFuture<Void> expect(long xid, String what, Reader reader) {
        Request request = new Request(what, reader, clock.nanoTime(), new CompletableFuture<>());
        open.put(xid, request);
        return request.done();
    }

    /** For a message that is answered only if it fails, until it is {@linkplain #forget forgotten}. */
    void expectError(long xid, Consumer<String> handler) {
        errorHandlers.put(xid, handler);
    }

    void forget(long xid) {
        errorHandlers.remove(xid);
    }

    /** Takes a message that may be a part of an answer. */
    void received(long xid, ByteBuf part) throws OFParseError {
        Request request = open.get(xid);
        if (request == null) {
            return;
        }
        boolean last = part.getByte(1) != MULTIPART_REPLY || (part.getShort(FLAGS_OFFSET) & MORE_FOLLOWS) == 0;
        request.reader().read(part);
        if (last) {
            open.remove(xid);
            request.done().complete(null);
        } else {
            progressNanos = clock.nanoTime();
        }
    }

    void fail(long xid, DeviceException failure) {
        errorHandlers.getOrDefault(xid, error -> {}).accept(DeviceException.describe(failure));
        Request request = open.remove(xid);
        if (request != null) {
            request.done().completeExceptionally(failure);
        }
    }

    void failAll(String reason) {
        List.copyOf(open.keySet()).forEach(xid -> fail(xid, new DeviceException(reason)));
    }

    /** The time that the switch may need for the writes that it has been sent. */
    Duration backlog() {
        return FOR_EACH_WRITE.multipliedBy(errorHandlers.size());
    }

    void expire() {
        Duration patience = PATIENCE.plus(backlog());
        if (clock.hasPassed(patience, progressNanos)) {
            Map.copyOf(open).forEach((xid, request) -> {
                if (clock.hasPassed(patience, request.sentNanos())) {
                    fail(
                            xid,
                            new DeviceException("it has not answered %s within %d seconds"
                                    .formatted(request.what(), patience.toSeconds())));
                }
            });
        }
    }
}
