package dev.coppice.planner.state;

/** The tree of one source of a group, as it rests between events. Arrays of arcs are replaced, never changed. */
public final class GroupTree {
    private final Group group;
    private final String source;
    private Shape shape = new Shape(new int[0], 0);
    // What the ledger holds for each arc, which lags behind a new definition until the group is repaired.
    double bookedMbps;
    int bookedPriority;
    long booking;

    /**
     * A tree's arcs, parents before children.
     *
     * @param longestKeyPath the cost of its dearest key path, which a shortcut must undercut
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and shared on purpose.
    public record Shape(int[] arcs, double longestKeyPath) {}

    public GroupTree(Group group, String source) {
        this.group = group;
        this.source = source;
    }

    public Group group() {
        return group;
    }

    public String source() {
        return source;
    }

    public Shape shape() {
        return shape;
    }

    public int[] arcs() {
        return shape.arcs();
    }

    void setShape(Shape shape) {
        this.shape = shape;
    }
}
