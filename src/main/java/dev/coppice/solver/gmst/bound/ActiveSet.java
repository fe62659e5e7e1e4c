package dev.coppice.solver.gmst.bound;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows or columns that a linear program has for now. One that stays idle is dropped, and is given more patience each
 * time it comes back, so the rounds cannot go in circles.
 */
final class ActiveSet<T> {
    private final int firstPatience;
    private final Map<T, Integer> idleRounds = new LinkedHashMap<>();

    /** By hash code, so that dropped cuts do not fill the memory. A collision only lends some patience. */
    private final Map<Integer, Integer> patience = new HashMap<>();

    ActiveSet(int firstPatience) {
        this.firstPatience = firstPatience;
    }

    /** Returns whether it is new. */
    boolean add(T entry) {
        boolean absent = idleRounds.put(entry, 0) == null;
        if (absent) {
            patience.merge(entry.hashCode(), firstPatience, (old, more) -> Math.max(old, old + more));
        }
        return absent;
    }

    void pin(T entry) {
        idleRounds.put(entry, 0);
        patience.put(entry.hashCode(), Integer.MAX_VALUE);
    }

    boolean contains(T entry) {
        return idleRounds.containsKey(entry);
    }

    void age(T entry, boolean used) {
        int idle = used ? 0 : idleRounds.getOrDefault(entry, 0) + 1;
        if (idle > patience.getOrDefault(entry.hashCode(), firstPatience)) {
            idleRounds.remove(entry);
        } else {
            idleRounds.put(entry, idle);
        }
    }

    List<T> entries() {
        return List.copyOf(idleRounds.keySet());
    }
}
