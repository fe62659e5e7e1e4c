package dev.coppice.controller.lease;

import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.status.Heartbeat;
import dev.coppice.status.Unmatched;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which {@code control} holds a network, from heartbeats in the order of their partition. It trusts no clock but
 * its own: the holder acts for less time after sending a heartbeat than any other waits after reading it.
 */
public final class Election {
    private static final Duration MARGIN = Duration.ofSeconds(1);

    private final Heartbeat self;
    private final LongSupplier clockNanos;
    private @Nullable Heartbeat holder;
    private long heardNanos;
    private long confirmedNanos;

    Election(String target, String host, long pid, LongSupplier clockNanos) {
        self = new Heartbeat(
                Heartbeat.FORMAT,
                0,
                UUID.randomUUID().toString(),
                host,
                pid,
                target,
                null,
                false,
                List.of(),
                Unmatched.NONE);
        this.clockNanos = clockNanos;
        heardNanos = clockNanos.getAsLong();
        confirmedNanos = heardNanos - Heartbeat.LEASE.toNanos();
    }

    public static Election ofThisProcess(String target, Scheduler clock) {
        return new Election(target, hostName(), ProcessHandle.current().pid(), clock::nanoTime);
    }

    synchronized void heard(Heartbeat beat) {
        if (beat.supersedes(holder)) {
            holder = beat;
            heardNanos = clockNanos.getAsLong();
        }
    }

    /** Silence proves nothing while Kafka cannot be read. */
    synchronized void logWasUnreadable() {
        heardNanos = clockNanos.getAsLong();
    }

    /** A heartbeat that was sent at this time is in the log, and all before it has been heard. */
    synchronized void confirmed(long sentNanos) {
        if (holds()) {
            confirmedNanos = sentNanos;
        }
    }

    synchronized boolean isConfirmedSince(long nanos) {
        return confirmedNanos - nanos > 0;
    }

    /** That of the latest holder; 0 before the first. */
    synchronized long term() {
        return holder == null ? 0 : holder.term();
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
        return holds()
                && clockNanos.getAsLong() - confirmedNanos
                        < Heartbeat.LEASE.minus(MARGIN).toNanos();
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
    synchronized Heartbeat beat(@Nullable String problem, boolean stopped, Set<String> drained, Unmatched unmatched) {
        return new Heartbeat(
                self.format(),
                term() + (holds() ? 0 : 1),
                self.instance(),
                self.host(),
                self.pid(),
                self.target(),
                problem,
                stopped,
                drained.stream().sorted().toList(),
                unmatched);
    }

    private static String hostName() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            try {
                return InetAddress.getLocalHost().getHostName();
            } catch (UnknownHostException e) {
                return "localhost";
            }
        }
    }
}
