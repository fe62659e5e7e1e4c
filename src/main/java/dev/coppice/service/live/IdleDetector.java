package dev.coppice.service.live;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Whether the stream threads have nothing to do. */
public final class IdleDetector {
    /** Long enough for the last plans to have been committed and read. */
    static final Duration QUIET = Duration.ofMillis(50);

    private static final Duration LONGEST_REST = Duration.ofSeconds(1);

    private final AtomicInteger busy = new AtomicInteger();
    private final AtomicLong quietAtNanos = new AtomicLong(System.nanoTime());

    /** Does work that events wait for. */
    public void whileBusy(Runnable work) {
        busy.incrementAndGet();
        long start = System.nanoTime();
        try {
            work.run();
        } finally {
            // The more was planned, the longer it takes to commit and to read.
            long end = System.nanoTime();
            long rest = QUIET.toNanos() + Math.min(end - start, LONGEST_REST.toNanos());
            quietAtNanos.accumulateAndGet(end + rest, (known, added) -> added - known > 0 ? added : known);
            busy.decrementAndGet();
        }
    }

    boolean isIdle() {
        return busy.get() == 0 && System.nanoTime() - quietAtNanos.get() > 0;
    }
}
