package dev.coppice.planner.state;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.event.Attachment;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.plan.Served;
import dev.coppice.plan.Unserved;
import org.jspecify.annotations.Nullable;

/** A member, and where it is served or why it is not. One that has just joined has neither. */
public final class Member {
    private final MemberJoin spec;

    // Copied from the join, so that a pass over a large group reads one object for each member.
    private final double demand;
    private final boolean optional;
    private final boolean multiHomed;
    private final SourceFilter sources;

    private @Nullable GroupTree tree;
    private int vertex = NONE;
    private @Nullable Served served;
    private @Nullable Unserved unserved;

    Member(MemberJoin spec) {
        this.spec = spec;
        demand = spec.demand();
        optional = spec.prize() != null;
        multiHomed = spec.attachments().size() > 1;
        sources = SourceFilter.of(spec);
    }

    public String id() {
        return spec.member();
    }

    public double demand() {
        return demand;
    }

    public boolean isMultiHomed() {
        return multiHomed;
    }

    public SourceFilter sources() {
        return sources;
    }

    public MemberJoin spec() {
        return spec;
    }

    public boolean isOptional() {
        return optional;
    }

    public @Nullable GroupTree tree() {
        return tree;
    }

    public int vertex() {
        return vertex;
    }

    public @Nullable Served served() {
        return served;
    }

    public @Nullable Unserved unserved() {
        return unserved;
    }

    /** Serves it at its attachment on a node, and returns false if it has none there. */
    public boolean serve(GroupTree by, int atVertex, String atNode) {
        for (Attachment attachment : spec.attachments()) {
            if (attachment.node().equals(atNode)) {
                tree = by;
                vertex = atVertex;
                served = new Served(
                        spec.member(), attachment.node(), attachment.port(), attachment.vlan(), spec.sourceAddress());
                unserved = null;
                return true;
            }
        }
        return false;
    }

    public void refuse(Unserved why) {
        tree = null;
        vertex = NONE;
        served = null;
        unserved = why;
    }
}
