package dev.coppice.planner.repair.draft;

/**
 * How well a draft meets the planner's aims, most important first. Less is better.
 *
 * @param missingDemand of the required members that are not served
 * @param missingMembers their number, since a demand may be zero
 * @param shortfall how far the trees in use lie below their {@code minLoad}
 * @param cost of the links under the group's weighting, of the moved members, and of the prizes forgone
 */
public record Score(double missingDemand, int missingMembers, double shortfall, double cost) {
    private static final double ROUNDING = 1e-10;

    public Score plusCost(double allowance) {
        return new Score(missingDemand, missingMembers, shortfall, cost + allowance);
    }

    public boolean beats(Score other) {
        if (differ(missingDemand, other.missingDemand)) {
            return missingDemand < other.missingDemand;
        }
        if (missingMembers != other.missingMembers) {
            return missingMembers < other.missingMembers;
        }

        if (differ(shortfall, other.shortfall)) {
            return shortfall < other.shortfall;
        }
        return differ(cost, other.cost) && cost < other.cost;
    }

    private static boolean differ(double a, double b) {
        return Math.abs(a - b) > ROUNDING * (1 + Math.abs(b));
    }
}
