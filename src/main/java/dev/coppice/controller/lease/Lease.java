package dev.coppice.controller.lease;

import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.targets.Term;
import dev.coppice.status.Heartbeat;
import dev.coppice.status.Unmatched;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** This process's hold on a network. It takes the network when that is free, and keeps it by a heartbeat every second. */
public final class Lease implements AutoCloseable {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(250);
    private static final Duration BETWEEN_BEATS = Duration.ofSeconds(1);

    private final Election election;
    private final ReportLog log;
    private final Scheduler scheduler;
    private final Supplier<Optional<String>> problem;
    private final GroupReports reports = new GroupReports();
    private final Set<String> ownDrains = ConcurrentHashMap.newKeySet();
    private volatile Supplier<Unmatched> unmatched = () -> Unmatched.NONE;
    private long lastBeatNanos;
    private boolean hasRead;
    private volatile boolean released;

    /** {@code problem} goes into each heartbeat. */
    public Lease(Election election, ReportLog log, Scheduler scheduler, Supplier<Optional<String>> problem) {
        this.election = election;
        this.log = log;
        this.scheduler = scheduler;
        this.problem = problem;
    }

    public void start() {
        scheduler.execute(this::work);
        scheduler.every(BETWEEN_LOOKS, this::work);
    }

    /** Whether nobody else is known to have taken over. */
    public boolean isHeld() {
        return !released && election.holds();
    }

    public boolean holds(Term term) {
        return isHeld() && election.term() == term.number();
    }

    /** Whether nobody else can have taken over. */
    public boolean mayAct(Term term) {
        return holds(term) && election.mayAct();
    }

    /** The latest, which is this process's while it holds the network. */
    public Term term() {
        long number = election.term();
        return new Term() {
            @Override
            public long number() {
                return number;
            }

            @Override
            public boolean isRenewedSince(long nanos) {
                return holds(this) && election.isConfirmedSince(nanos);
            }
        };
    }

    public Optional<Heartbeat> holder() {
        return election.holder();
    }

    public GroupReports reports() {
        return reports;
    }

    /** The nodes that a control has drained, and not an operator. The heartbeats hand them on to the next holder. */
    public Set<String> ownDrains() {
        return ownDrains;
    }

    /** Says what goes into the heartbeats from now on. */
    public void announce(Supplier<Unmatched> lists) {
        unmatched = lists;
    }

    /** Lets a standby take over at once. */
    @Override
    public synchronized void close() {
        boolean held = !released && election.mayAct();
        released = true;
        if (held) {
            log.append(election.beat(null, true, ownDrains, Unmatched.NONE));
        }
    }

    private synchronized void work() {
        if (released) {
            return;
        }
        if (election.mayAct()) {
            reports.sendTo(log);
        } else if (!read()) {
            return;
        }
        // Only at first: two containers with one name and one process id would otherwise take it from each other for
        // ever.
        boolean isRestart = !hasRead && election.holderHasEnded();
        hasRead = true;
        if (election.holds()) {
            if (scheduler.hasPassed(BETWEEN_BEATS, lastBeatNanos)) {
                beat();
            }
        } else if (isRestart || election.isVacant()) {
            ownDrains.clear();
            election.holder().ifPresent(last -> ownDrains.addAll(last.drained()));
            beat();
        }
    }

    private void beat() {
        long sentNanos = scheduler.nanoTime();
        lastBeatNanos = sentNanos;
        if (log.append(election.beat(problem.get().orElse(null), false, ownDrains, unmatched.get())) && read()) {
            election.confirmed(sentNanos);
        }
    }

    private boolean read() {
        boolean whole = log.readToEnd(new ReportLog.Reader() {
            @Override
            public void heard(Heartbeat beat) {
                election.heard(beat);
            }

            @Override
            public void reported(String group, boolean present) {
                reports.noteInLog(group, present);
            }
        });
        if (!whole) {
            election.logWasUnreadable();
        }
        return whole;
    }
}
