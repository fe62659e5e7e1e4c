package dev.coppice.solver.search;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * Tells a search when to stop. The search reports its work as it goes, in arcs scanned or steps of like size, and asks
 * often. A budget of work alone makes the search repeatable; one of time does not.
 *
 * <p>A budget belongs to one thread. Give each further thread a {@link #fork()}.
 */
public final class Budget {
    private static final long UNLIMITED = Long.MAX_VALUE;

    private final long workLimit;
    private final long nanosLimit;
    private final long startNanos;
    private final BooleanSupplier cancelled;
    private final Tally tally;
    private final long startWork;

    private static final class Tally {
        long work;
    }

    private Budget(long workLimit, long nanosLimit, BooleanSupplier cancelled, Tally tally) {
        this.workLimit = workLimit;
        this.nanosLimit = nanosLimit;
        this.startNanos = nanosLimit == UNLIMITED ? 0 : System.nanoTime();
        this.cancelled = cancelled;
        this.tally = tally;
        this.startWork = tally.work;
    }

    public static Budget ofWork(long work) {
        return new Budget(work, UNLIMITED, () -> false, new Tally());
    }

    /** The time counts from this call. */
    public static Budget ofTime(Duration time) {
        return new Budget(UNLIMITED, time.toNanos(), () -> false, new Tally());
    }

    public static Budget unlimited() {
        return ofWork(UNLIMITED);
    }

    /** What is left of this budget, ended early once the condition holds. */
    public Budget orWhen(BooleanSupplier condition) {
        return new Budget(workLeft(1), nanosLeft(1), () -> cancelled.getAsBoolean() || condition.getAsBoolean(), tally);
    }

    /** A share of what is left, for one phase. Work spent on it is spent on this budget too. */
    public Budget share(double fraction) {
        return new Budget(workLeft(fraction), nanosLeft(fraction), cancelled, tally);
    }

    /** What is left, but no more than this much work. Work spent on it is spent on this budget too. */
    public Budget atMost(long work) {
        return new Budget(Math.min(work, workLeft(1)), nanosLeft(1), cancelled, tally);
    }

    /** What is left, for another thread, which counts its own work. */
    public Budget fork() {
        return new Budget(workLeft(1), nanosLeft(1), cancelled, new Tally());
    }

    public void spend(long work) {
        tally.work += work;
    }

    public long workSpent() {
        return tally.work - startWork;
    }

    public boolean isSpent() {
        return fractionSpent() >= 1 || cancelled.getAsBoolean();
    }

    /** From 0 at the start to 1 at the limit, for schedules. */
    public double fractionSpent() {
        double ofWork = workSpent() >= workLimit ? 1 : (double) workSpent() / workLimit;
        if (nanosLimit == UNLIMITED) {
            return ofWork;
        }
        long elapsed = System.nanoTime() - startNanos;
        return elapsed >= nanosLimit ? 1 : Math.max(ofWork, (double) elapsed / nanosLimit);
    }

    private long workLeft(double fraction) {
        return workLimit == UNLIMITED ? UNLIMITED : (long) (fraction * Math.max(0, workLimit - workSpent()));
    }

    private long nanosLeft(double fraction) {
        return nanosLimit == UNLIMITED
                ? UNLIMITED
                : (long) (fraction * Math.max(0, nanosLimit - (System.nanoTime() - startNanos)));
    }
}
