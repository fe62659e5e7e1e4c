package dev.coppice.solver.search;

import java.util.random.RandomGenerator;

/** Random orders, for the searches that visit things in one. */
public final class Permutations {
    private Permutations() {}

    /** The numbers below a count, in random order. */
    public static int[] random(int count, RandomGenerator random) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }
}
