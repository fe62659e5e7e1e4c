package dev.coppice.solver.search;

import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** How often each move was tried and kept. One thread counts; another may read figures that lag a little. */
public final class MoveTally {
    private final Map<String, Counter> counters = new ConcurrentSkipListMap<>();

    public static final class Counter {
        private long tries;
        private long successes;

        /** Counts a try, and passes its outcome on. */
        public boolean count(boolean succeeded) {
            tries++;
            successes += succeeded ? 1 : 0;
            return succeeded;
        }

        public long tries() {
            return tries;
        }

        public long successes() {
            return successes;
        }
    }

    public Counter counter(String move) {
        return counters.computeIfAbsent(move, name -> new Counter());
    }

    /** By the name of the move. */
    public Map<String, Counter> counters() {
        return Collections.unmodifiableMap(counters);
    }
}
