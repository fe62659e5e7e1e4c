package dev.coppice.controller.reconcile;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.runtime.Backoff;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.transition.Blocker;
import dev.coppice.net.IpAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The reads and writes of one device. Changes that queue up during a write go out as the next, and deletions and audits
 * give way to them for a while. Every request ends: a write that is late is in doubt, so that its groups go on
 * without this device, and one that is lost has the device read anew.
 */
final class DeviceQueue {
    private static final int MOST_CHANGES = 512;
    private static final int MOST_DELETIONS = 32;
    private static final Duration WHILE_FORBIDDEN = Duration.ofMillis(100);

    /** How long deletions and audits give way. Moves wait for the deletions, so a busy device must not put them off for good. */
    private static final Duration OVERDUE = Duration.ofSeconds(2);

    interface Owner {
        /** Whether this process may touch the devices at this moment. */
        boolean mayWrite();

        /** Deletions of the address's entries on the device that are due now. From here on they count as made. */
        List<EntryChange> takeDeletions(String device, IpAddress address);

        boolean isInstalled(EntryKey key);

        /** The change may or may not be in force. */
        void doubted(EntryChange change);

        /** The change is in force. */
        void confirmed(EntryChange change);

        /** Nothing should wait for the change any longer. */
        void ended(EntryChange change);

        /**
         * The device has been read.
         *
         * @param except addresses that were written meanwhile, of which the entries say nothing sure
         * @param first whether it is the first reading since the device connected or failed
         */
        void read(String device, List<ForwardingEntry> entries, Set<IpAddress> except, boolean first);

        /** The device has become unreadable. */
        void lost();

        /** A late write has been confirmed after all. */
        void caughtUp();
    }

    /** What all queues of a reconciler have in common. */
    record Shared(ForwardingDriver driver, Scheduler scheduler, ControlContext context, Owner owner) {}

    private static final class Write {
        final List<EntryChange> changes;
        boolean late;

        Write(List<EntryChange> changes) {
            this.changes = changes;
        }
    }

    private final String device;
    private final ForwardingDriver driver;
    private final Scheduler scheduler;
    private final ControlContext context;
    private final Owner owner;
    private final Deque<EntryChange> waiting = new ArrayDeque<>();
    private final Set<IpAddress> withDeletions = new LinkedHashSet<>();

    /** The addresses of which nobody can say which version runs, since their switch-over is in doubt. */
    private final Set<IpAddress> inDoubt = new HashSet<>();

    private final Refusals refusals = new Refusals();
    private final Backoff retries = new Backoff(Duration.ofMillis(500), Duration.ofSeconds(30));

    private @Nullable Write write;

    /** While a read is under way, the addresses that have been written beside it. */
    private @Nullable Set<IpAddress> writtenDuringRead;

    /** Why the device must be read before it is written again; null while it need not be. */
    private @Nullable String stale = "is not connected";

    /** Counts the events after which a read that is under way proves nothing. */
    private int epoch;

    private long deletionsDueNanos;
    private long readDueNanos;

    private boolean connected;
    private boolean known;
    private boolean readSinceConnecting;
    private boolean unreadable;
    private boolean readDue;
    private boolean retryPlanned;
    private boolean flushPlanned;

    DeviceQueue(String device, Shared shared) {
        this.device = device;
        driver = shared.driver();
        scheduler = shared.scheduler();
        context = shared.context();
        owner = shared.owner();
    }

    void connected() {
        connected = true;
        unreadable = false;
        readSinceConnecting = false;
        becomeStale("has not been read yet");
        audit();
    }

    void disconnected() {
        connected = false;
        becomeStale("is not connected");
    }

    boolean isReachable() {
        return connected && !unreadable;
    }

    boolean knows(IpAddress address) {
        return known && !inDoubt.contains(address);
    }

    Optional<Blocker> blocker() {
        String state = stale == null && write != null && write.late ? "is slow to confirm a write" : stale;
        return state == null ? Optional.empty() : Optional.of(Blocker.waiting(quote(device) + " " + state));
    }

    Optional<Blocker> blockerOf(EntryKey key) {
        return blocker()
                .or(() -> refusals.of(key, !owner.isInstalled(key))
                        .map(reason -> Blocker.fault(quote(device) + " refuses a flow: " + reason)));
    }

    void forgetRefusals(IpAddress address) {
        refusals.forget(address);
    }

    void add(EntryChange change) {
        waiting.add(change);
    }

    void addDeletionsOf(IpAddress address) {
        if (withDeletions.isEmpty()) {
            deletionsDueNanos = scheduler.nanoTime();
        }
        withDeletions.add(address);
    }

    void audit() {
        if (!readDue) {
            readDueNanos = scheduler.nanoTime();
        }
        readDue = true;
        flush();
    }

    void flush() {
        if (!connected || (!readDue && waiting.isEmpty() && withDeletions.isEmpty())) {
            return;
        }
        if (!owner.mayWrite()) {
            flushLater();
            return;
        }
        boolean overlap = stale == null && driver.abilities().readsWhileWriting();
        boolean readsFirst = readDue && !overlap && (waiting.isEmpty() || scheduler.hasPassed(OVERDUE, readDueNanos));
        if (write == null && stale == null && (writtenDuringRead == null || overlap) && !readsFirst) {
            List<EntryChange> changes = nextChanges();
            if (changes.isEmpty() || scheduler.hasPassed(OVERDUE, deletionsDueNanos)) {
                changes.addAll(nextDeletions());
            }
            write(changes);
        }
        if (readDue && writtenDuringRead == null && (write == null || overlap)) {
            read();
        }
    }

    private void flushLater() {
        if (!flushPlanned) {
            flushPlanned = true;
            scheduler.after(WHILE_FORBIDDEN, () -> {
                flushPlanned = false;
                flush();
            });
        }
    }

    private List<EntryChange> nextChanges() {
        List<EntryChange> changes = new ArrayList<>();
        // The changes of one address belong together.
        while (!waiting.isEmpty()
                && (changes.size() < MOST_CHANGES
                        || waiting.element()
                                .address()
                                .equals(changes.get(changes.size() - 1).address()))) {
            changes.add(waiting.remove());
        }
        return changes;
    }

    private List<EntryChange> nextDeletions() {
        List<EntryChange> deletions = new ArrayList<>();
        for (Iterator<IpAddress> next = withDeletions.iterator();
                next.hasNext() && deletions.size() < MOST_DELETIONS;
                next.remove()) {
            deletions.addAll(owner.takeDeletions(device, next.next()));
        }
        return deletions;
    }

    private void write(List<EntryChange> changes) {
        if (changes.isEmpty()) {
            return;
        }
        Write started = new Write(changes);
        write = started;
        if (writtenDuringRead != null) {
            writtenDuringRead.addAll(addressesOf(changes));
        }
        scheduler.after(driver.abilities().lateAfter(), () -> {
            if (write == started) {
                goOnWithout();
            }
        });
        await(() -> driver.write(device, changes), refused -> written(started, refused), this::writeFailed);
    }

    private void written(Write done, Map<EntryChange, String> refused) {
        write = null;
        refused.forEach((change, reason) -> refusals.add(change, reason));
        done.changes.stream()
                .filter(change -> refused.isEmpty() || !refused.containsKey(change))
                .forEach(owner::confirmed);
        if (done.late) {
            inDoubt.clear();
            owner.caughtUp();
        }
        done.changes.forEach(owner::ended);
        if (!refused.isEmpty()) {
            retryLater();
        } else if (refusals.isEmpty() && !retryPlanned) {
            retries.reset();
        }
    }

    private void writeFailed(String reason) {
        context.fault(ControlContext.Fault.WRITE, "cannot write to " + quote(device) + ": " + reason);
        becomeStale(connected ? "has failed a write: " + reason : "is not connected");
        write = null;
        retryLater();
    }

    private void read() {
        int askedIn = epoch;
        Set<IpAddress> written = write == null ? new HashSet<>() : addressesOf(write.changes);
        readDue = false;
        writtenDuringRead = written;
        await(
                () -> driver.read(device),
                entries -> {
                    writtenDuringRead = null;
                    if (askedIn == epoch) {
                        wasRead(entries, written);
                    }
                },
                reason -> {
                    writtenDuringRead = null;
                    if (askedIn == epoch) {
                        readFailed(reason);
                    }
                });
    }

    private void wasRead(List<ForwardingEntry> entries, Set<IpAddress> written) {
        boolean first = stale != null;
        if (first) {
            inDoubt.clear();
        }
        stale = null;
        known = true;
        readSinceConnecting = true;
        unreadable = false;
        refusals.clear();
        // Those that wait were worked out from what was known before.
        written.addAll(addressesOf(waiting));
        owner.read(device, entries, written, first);
    }

    private void readFailed(String reason) {
        String state = "cannot be read: " + reason;
        if (!state.equals(stale)) {
            unreadable = true;
            // It may have rebooted.
            known &= readSinceConnecting;
            becomeStale(state);
            context.log().warning("cannot read " + quote(device) + ": " + reason);
            owner.lost();
        }
        retryLater();
    }

    private void becomeStale(String reason) {
        epoch++;
        stale = reason;
        goOnWithout();
    }

    /** Frees the groups that wait for this device. */
    private void goOnWithout() {
        if (write != null && !write.late) {
            write.late = true;
            for (EntryChange change : write.changes) {
                if (change.switchesOver()) {
                    inDoubt.add(change.address());
                } else {
                    owner.doubted(change);
                }
            }
            write.changes.forEach(owner::ended);
        }
        waiting.forEach(owner::ended);
        waiting.clear();
    }

    private void retryLater() {
        if (!retryPlanned) {
            retryPlanned = true;
            scheduler.after(retries.next(), () -> {
                retryPlanned = false;
                audit();
            });
        }
    }

    /** Calls one of the two handlers, once, whatever the driver does. */
    private <T> void await(Supplier<CompletableFuture<T>> request, Consumer<T> onAnswer, Consumer<String> onFailure) {
        CompletableFuture<T> answer;
        try {
            answer = request.get();
        } catch (RuntimeException e) {
            answer = CompletableFuture.failedFuture(e);
        }
        // The deadline must not keep a large answer alive.
        AtomicReference<@Nullable CompletableFuture<T>> open = new AtomicReference<>(answer);
        Duration patience = driver.abilities().lostAfter();
        scheduler.after(patience, () -> Optional.ofNullable(open.get()).ifPresent(lost -> lost.cancel(true)));
        var unused = answer.whenComplete((value, failure) -> scheduler.execute(() -> {
            open.set(null);
            if (failure == null) {
                onAnswer.accept(value);
            } else {
                onFailure.accept(
                        failure instanceof CancellationException
                                ? "it has not answered for " + patience.toSeconds() + " seconds"
                                : DeviceException.describe(failure));
            }
            flush();
        }));
    }

    private static Set<IpAddress> addressesOf(Collection<EntryChange> changes) {
        return changes.stream().map(EntryChange::address).collect(Collectors.toCollection(HashSet::new));
    }
}
