package dev.coppice.cli.control;

import dev.coppice.service.kafka.Heartbeat;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which {@code control} holds a network, from heartbeats in the order of their partition. It trusts no clock but
 * its own: the holder acts for less time after sending a heartbeat than any other waits after reading it.
 */
final class Election {
    private static final Duration MARGIN = Duration.ofSeconds(1);

    private final Heartbeat self;
    private final LongSupplier clockNanos;
    private @Nullable Heartbeat holder;
    private long heardNanos;
    private long validUntilNanos;

    Election(String target, String host, long pid, LongSupplier clockNanos) {
        self = new Heartbeat(Heartbeat.FORMAT, 0, UUID.randomUUID().toString(), host, pid, target, null, false);
        this.clockNanos = clockNanos;
        heardNanos = clockNanos.getAsLong();
        validUntilNanos = heardNanos;
    }

    synchronized void heard(Heartbeat beat) {
        if (beat.supersedes(holder)) {
            holder = beat;
            heardNanos = clockNanos.getAsLong();
        }
    }

    /** Silence proves nothing while Kafka cannot be read. */
    synchronized void wasDeaf() {
        heardNanos = clockNanos.getAsLong();
    }

    /** A heartbeat that was sent at this time is in the log, and all before it has been heard. */
    synchronized void confirmed(long sentNanos) {
        if (holds()) {
            validUntilNanos = sentNanos + Heartbeat.LEASE.minus(MARGIN).toNanos();
        }
    }

    synchronized Optional<Heartbeat> holder() {
        return Optional.ofNullable(holder);
    }

    /** Whether nobody else is known to have taken over. */
    synchronized boolean holds() {
        return holder != null && holder.instance().equals(self.instance()) && !holder.stopped();
    }

    /** Whether nobody else can have taken over. */
    synchronized boolean mayAct() {
        return holds() && clockNanos.getAsLong() - validUntilNanos < 0;
    }

    synchronized boolean isVacant() {
        return holder == null || holder.stopped() || clockNanos.getAsLong() - heardNanos > Heartbeat.LEASE.toNanos();
    }

    /** Whether the holder was a process of this machine that has ended, so that a restart need not wait. */
    synchronized boolean holderHasEnded() {
        return holder != null
                && holder.host().equals(self.host())
                && (holder.pid() == self.pid() || ProcessHandle.of(holder.pid()).isEmpty());
    }

    /** A heartbeat that renews this one's term, or claims the next. */
    synchronized Heartbeat beat(@Nullable String problem, boolean stopped) {
        long term = holder == null ? 1 : holder.term() + (holds() ? 0 : 1);
        return new Heartbeat(
                self.format(), term, self.instance(), self.host(), self.pid(), self.target(), problem, stopped);
    }
}
