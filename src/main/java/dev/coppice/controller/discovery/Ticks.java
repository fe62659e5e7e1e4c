package dev.coppice.controller.discovery;

import java.time.Duration;

/**
 * The clock of discovery. A tick passes for a switch only when it has answered in the last one, so neither a stalled
 * controller nor a lost control channel makes a link or a host time out.
 */
public final class Ticks {
    public static final Duration LENGTH = Duration.ofMillis(250);

    static final int PER_SECOND = in(Duration.ofSeconds(1));

    private Ticks() {}

    static int in(Duration time) {
        return (int) time.dividedBy(LENGTH);
    }
}
