package dev.coppice.planner.repair.cost;

/**
 * What {@code balanced} must save for a change, in means of the costs of a group's links.
 *
 * @param link for each link that is added or removed, which is a write to a switch
 * @param member for each member that is taken off a path that still works, which its viewers may notice
 */
public record ChangePrices(double link, double member) {
    public static final ChangePrices DEFAULT = new ChangePrices(0.053, 0.3);

    public ChangePrices {
        if (!(link >= 0 && member >= 0 && Double.isFinite(link + member))) {
            throw new IllegalArgumentException(
                    "a price must be a number from 0 up, but they are " + link + " and " + member);
        }
    }
}
