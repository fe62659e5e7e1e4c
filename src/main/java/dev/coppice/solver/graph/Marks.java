package dev.coppice.solver.graph;

import java.util.Arrays;

/** A set of ints below a fixed bound, which is emptied in constant time. */
public final class Marks {
    private final int[] stamps;
    private int current = 1;

    public Marks(int bound) {
        stamps = new int[bound];
    }

    public boolean contains(int element) {
        return stamps[element] == current;
    }

    /** Returns whether the element is new. */
    public boolean add(int element) {
        boolean absent = stamps[element] != current;
        stamps[element] = current;
        return absent;
    }

    public void remove(int element) {
        stamps[element] = 0;
    }

    public void clear() {
        if (++current == Integer.MAX_VALUE) {
            Arrays.fill(stamps, 0);
            current = 1;
        }
    }
}
