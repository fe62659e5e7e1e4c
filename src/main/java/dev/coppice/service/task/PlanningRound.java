package dev.coppice.service.task;

import java.time.Duration;

/**
 * The events that are planned and committed together. A round usually ends with the last record that has arrived, so a
 * lone event is answered at once. This class ends those of a backlog, in which one plan answers many events: the longer
 * planning took last time, the more events are gathered for the next, unless one of them may be a failure.
 */
final class PlanningRound {
    static final Duration SHORTEST_IN_BACKLOG = Duration.ofMillis(500);
    static final Duration LONGEST_IN_BACKLOG = Duration.ofSeconds(3);

    private static final int GATHERING_PER_PLANNING = 2;

    private boolean open;
    private boolean grown;
    private long deadlineMillis;
    private long lengthMillis = SHORTEST_IN_BACKLOG.toMillis();

    void add(long nowMillis, boolean urgent) {
        long due = nowMillis + (urgent ? SHORTEST_IN_BACKLOG.toMillis() : lengthMillis);
        deadlineMillis = open ? Math.min(deadlineMillis, due) : due;
        open = true;
        grown = true;
    }

    boolean isOpen() {
        return open;
    }

    /** Whether its time is up, or nothing has been added since the last call. */
    boolean isOver(long nowMillis) {
        boolean over = open && (nowMillis >= deadlineMillis || !grown);
        grown = false;
        return over;
    }

    void end(Duration planning) {
        open = false;
        lengthMillis = Math.max(
                SHORTEST_IN_BACKLOG.toMillis(),
                Math.min(LONGEST_IN_BACKLOG.toMillis(), GATHERING_PER_PLANNING * planning.toMillis()));
    }
}
