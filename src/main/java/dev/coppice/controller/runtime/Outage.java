package dev.coppice.controller.runtime;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether something that the controller depends on is failing. The log gets each new cause once, and the recovery. */
public final class Outage {
    private final ControlLog log;
    private final String recovery;
    private volatile @Nullable String cause;

    public Outage(ControlLog log, String recovery) {
        this.log = log;
        this.recovery = recovery;
    }

    public void failed(String newCause) {
        // A request that is stopped on purpose fails too.
        if (!newCause.equals(cause) && !Thread.currentThread().isInterrupted()) {
            log.warning(newCause);
        }
        cause = newCause;
    }

    public void ended() {
        if (cause != null) {
            log.info(recovery);
        }
        cause = null;
    }

    /** Any thread may ask. */
    public Optional<String> cause() {
        return Optional.ofNullable(cause);
    }
}
