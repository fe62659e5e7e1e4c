package dev.coppice.planner.repair.cost;

/**
 * What {@code balanced} must save for a change, in means of the costs of a group's links.
 *
 * @param link for each link that is added or removed, which is a write to a switch
 * @param member for each member that is taken off a path that still works, which its viewers may notice
 */
public record ChangePrices(double link, double member) {
    public static final ChangePrices DEFAULT = new ChangePrices(0.053, 0.25);

    /** Most failures pass, and what was rearranged around one is then rearranged back. */
    private static final double DEARER_IN_FAILURE = 2.5;

    /** Unless members have a price: then nothing is moved back, and a failure is the one time that they move for free. */
    private static final double CHEAPER_IN_FAILURE = 0.25;

    /** The viewer of a pair still has the other copy while one is moved. */
    private static final double SHARE_IN_PAIR = 0.1;

    public ChangePrices {
        if (!(link >= 0 && member >= 0 && Double.isFinite(link + member))) {
            throw new IllegalArgumentException(
                    "a price must be a number from 0 up, but they are " + link + " and " + member);
        }
    }

    double ofLink(boolean failure) {
        return failure ? link * (member > 0 ? CHEAPER_IN_FAILURE : DEARER_IN_FAILURE) : link;
    }

    /** A sparse group has more links to save on for each member, and at one price would be moved more often than a dense one. */
    double ofMember(double linksPerMember, boolean inPair) {
        return member * Math.cbrt(Math.max(1, linksPerMember)) * (inPair ? SHARE_IN_PAIR : 1);
    }
}
