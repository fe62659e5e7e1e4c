package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.forest.move.Loads;

/** How many trees a forest must have, and what each may weigh. */
public record ForestLimits(int trees, double minWeight, double maxWeight) {
    /** How far a tree's weight lies outside the range. */
    double violation(double weight) {
        if (weight > maxWeight + Loads.TOLERANCE) {
            return weight - maxWeight;
        }
        return weight < minWeight - Loads.TOLERANCE ? minWeight - weight : 0;
    }
}
