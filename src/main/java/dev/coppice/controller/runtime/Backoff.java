package dev.coppice.controller.runtime;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** The pauses between tries: each is twice the last, up to a longest one. */
public final class Backoff {
    private final Duration first;
    private final Duration longest;
    private Duration next;

    public Backoff(Duration first, Duration longest) {
        this.first = first;
        this.longest = longest;
        next = first;
    }

    public Duration next() {
        Duration pause = next;
        next = Collections.min(List.of(pause.multipliedBy(2), longest));
        return pause;
    }

    public void reset() {
        next = first;
    }
}
