package dev.coppice.planner.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.plan.Cause;
import dev.coppice.plan.Plan;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One small piece of a network's state. All its facts together, in any order, restore a planner. */
public sealed interface Fact {
    enum Kind {
        NODE,
        LINK,
        GROUP,
        MEMBER,
        PLAN,
        PROGRESS,
        PORT
    }

    /**
     * A fact replaces the earlier one with the same key.
     *
     * @param id of the node, link or group; empty for progress
     * @param member the member of that group, or the port of that node; otherwise empty
     */
    record Key(Kind kind, String id, String member) {
        public Key(Kind kind, String id) {
            this(kind, id, "");
        }
    }

    Key key();

    record OfNode(
            NodeUpsert spec,
            boolean down,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean drained) implements Fact {
        public OfNode(NodeUpsert spec, boolean down) {
            this(spec, down, false);
        }

        public OfNode withSpec(NodeUpsert replacement) {
            return new OfNode(replacement, down, drained);
        }

        public OfNode withDown(boolean value) {
            return new OfNode(spec, value, drained);
        }

        public OfNode withDrained(boolean value) {
            return new OfNode(spec, down, value);
        }

        @Override
        public Key key() {
            return new Key(Kind.NODE, spec.node());
        }
    }

    /** A link. One that is shunned has failed too often of late, and is used only where no other will do. */
    record OfLink(
            LinkUpsert spec,
            boolean down,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean drained,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean shunned,
            @Nullable String downReason)
            implements Fact {
        public OfLink(LinkUpsert spec, boolean down) {
            this(spec, down, false, false, null);
        }

        public OfLink withSpec(LinkUpsert replacement) {
            return new OfLink(replacement, down, drained, shunned, downReason);
        }

        public OfLink withDown(boolean value, @Nullable String reason) {
            return new OfLink(spec, value, drained, shunned, reason);
        }

        public OfLink withDrained(boolean value) {
            return new OfLink(spec, down, value, shunned, downReason);
        }

        public OfLink withShunned(boolean value) {
            return new OfLink(spec, down, drained, value, downReason);
        }

        @Override
        public Key key() {
            return new Key(Kind.LINK, spec.link());
        }
    }

    record OfPort(PortUpsert spec) implements Fact {
        @Override
        public Key key() {
            return new Key(Kind.PORT, spec.node(), spec.port());
        }
    }

    /**
     * A definition, whether a {@code group.optimize} is still to be carried out, and that event's id.
     *
     * @param downSources their nodes, in the order of the sources
     */
    record OfGroup(
            GroupUpsert spec,
            boolean optimize,
            @Nullable String optimizeId,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> downSources,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> downReasons)
            implements Fact {
        public OfGroup {
            downReasons = downReasons == null ? Map.of() : downReasons;
        }

        public OfGroup(GroupUpsert spec, boolean optimize) {
            this(spec, optimize, null, List.of(), Map.of());
        }

        @Override
        public Key key() {
            return new Key(Kind.GROUP, spec.group());
        }
    }

    record OfMember(MemberJoin spec) implements Fact {
        @Override
        public Key key() {
            return new Key(Kind.MEMBER, spec.group(), spec.member());
        }
    }

    /** A group's latest plan. */
    record OfPlan(Plan plan) implements Fact {
        @Override
        public Key key() {
            return new Key(Kind.PLAN, plan.group());
        }
    }

    /** The network's latest version, and its latest event, which is the cause of whatever is not yet planned. */
    record OfProgress(long version, Cause cause) implements Fact {
        @Override
        public Key key() {
            return new Key(Kind.PROGRESS, "");
        }
    }
}
