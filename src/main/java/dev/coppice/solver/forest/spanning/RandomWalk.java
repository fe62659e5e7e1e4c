package dev.coppice.solver.forest.spanning;

import java.util.function.Supplier;

/** A forest that takes random steps, for {@link ForestAnnealing}. Weights outside their range are allowed, at a price. */
interface RandomWalk {
    /** Takes a random step, unless it raises the cost and the price of violation by more than the allowance. */
    void step(double allowance);

    /** Tunes the price of violation, after a round of steps of which this share ended within the limits. */
    void tunePenalty(double feasibleShare);

    double cost();

    /** How far the trees' weights lie outside their range, in all. */
    double violation();

    /** The forest as it is now. Walks take many snapshots and few are used, so the work is put off. */
    Supplier<Partition> snapshot();
}
