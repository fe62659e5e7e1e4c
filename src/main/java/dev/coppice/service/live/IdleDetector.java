package dev.coppice.service.live;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** Whether the stream threads have nothing to do. */
public final class IdleDetector {
    /** Long enough for the last plans to have been committed and read. */
    static final Duration QUIET = Duration.ofMillis(50);

    private final AtomicInteger busy = new AtomicInteger();
    private volatile long lastWorkNanos = System.nanoTime();

    /** Does work that events wait for. */
    public void whileBusy(Runnable work) {
        busy.incrementAndGet();
        try {
            work.run();
        } finally {
            lastWorkNanos = System.nanoTime();
            busy.decrementAndGet();
        }
    }

    boolean isIdle() {
        return busy.get() == 0 && System.nanoTime() - lastWorkNanos > QUIET.toNanos();
    }
}
