package dev.coppice.solver.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** The random choices that several searches make. */
public final class Draws {
    /** Quantiles of the exponential distribution in random order, since a logarithm costs more than most moves. */
    private static final double[] EXPONENTIAL = Arrays.stream(permutation(1 << 12, new SplittableRandom(0)))
            .mapToDouble(rank -> -StrictMath.log((rank + 0.5) / (1 << 12)))
            .toArray();

    private Draws() {}

    /** The numbers below a count, in random order. */
    public static int[] permutation(int count, RandomGenerator random) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    /** An exponential draw of mean 1, for a random number or for each of those that follow one. */
    public static double exponential(int index) {
        return EXPONENTIAL[index & (EXPONENTIAL.length - 1)];
    }
}
