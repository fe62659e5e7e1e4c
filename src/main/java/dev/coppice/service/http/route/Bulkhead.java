package dev.coppice.service.http.route;

import dev.coppice.service.http.Refusal;
import jakarta.ws.rs.core.Response.Status;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Lets only so many costly requests run at once, so that they cannot use up the heap. */
public final class Bulkhead {
    private final String what;
    private final int size;
    private final Duration patience;
    private final Semaphore places;

    public Bulkhead(String what, int size, Duration patience) {
        this.what = what;
        this.size = size;
        this.patience = patience;
        this.places = new Semaphore(size, true);
    }

    public <T> T run(Supplier<T> work) {
        if (!enter()) {
            throw new Refusal(
                    Status.TOO_MANY_REQUESTS, "the limit of " + size + " " + what + " at once is reached; try again");
        }
        try {
            return work.get();
        } finally {
            places.release();
        }
    }

    private boolean enter() {
        try {
            return places.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
