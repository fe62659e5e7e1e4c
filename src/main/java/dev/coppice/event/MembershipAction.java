package dev.coppice.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotEmpty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fact about one multicast group. */
public sealed interface MembershipAction extends Action {
    String group();

    /**
     * Defines a group, or replaces its definition. Its members stay.
     *
     * @param maxTrees how many of the sources may be in use; all if absent
     * @param avoid tags of links that the group may not use
     * @param rearrange the planner's setting if absent
     * @param twin the group with the other copy of the stream, which must name this one back
     * @param disjoint by node if absent; by link only if both twins say so
     */
    record GroupUpsert(
            @Id String group,
            @Few @NotEmpty(message = "must not be empty") List<@Valid Source> sources,
            @Id @Nullable String address,

            @Min(value = 1, message = "must be at least 1") @Nullable
            Integer maxTrees,

            @Amount double bandwidthMbps,
            @Amount int priority,
            @Amount @Nullable Double maxDelayMs,
            @Few @JsonInclude(JsonInclude.Include.NON_EMPTY) List<@Id String> avoid,
            @Nullable Rearrange rearrange,
            @Id @Nullable String twin,
            @Nullable Disjoint disjoint)
            implements MembershipAction {
        public GroupUpsert {
            sources = List.copyOf(sources);
            avoid = List.copyOf(avoid);
        }

        /** A group with no twin. */
        public GroupUpsert(
                String group,
                List<Source> sources,
                @Nullable String address,
                @Nullable Integer maxTrees,
                double bandwidthMbps,
                int priority,
                @Nullable Double maxDelayMs,
                List<String> avoid,
                @Nullable Rearrange rearrange) {
            this(group, sources, address, maxTrees, bandwidthMbps, priority, maxDelayMs, avoid, rearrange, null, null);
        }

        /** A group with no limits of its own. */
        public GroupUpsert(String group, Source... sources) {
            this(group, List.of(sources), null, null, 0, 0, null, List.of(), null);
        }

        @Override
        public String type() {
            return "group.upsert";
        }
    }

    /** Removes a group with its members. */
    record GroupRemove(@Id String group) implements MembershipAction {
        @Override
        public String type() {
            return "group.remove";
        }
    }

    /** Runs a deep search once, and takes any saving. */
    record GroupOptimize(@Id String group) implements MembershipAction {
        @Override
        public String type() {
            return "group.optimize";
        }
    }

    /**
     * Adds a member, or replaces its earlier join.
     *
     * @param attachments where it can be served; JSON may give a single one as {@code node}, {@code port} and {@code vlan}
     * @param prize what leaving it out costs; a member without one is required
     * @param sourceAddress only a source with this address, or with none, may feed it
     */
    record MemberJoin(
            @Id String group,
            @Id String member,
            @Few @NotEmpty(message = "must not be empty") List<@Valid Attachment> attachments,
            @Amount double demand,
            @Amount @Nullable Double prize,
            @Id @Nullable String sourceAddress)
            implements MembershipAction {
        public MemberJoin {
            attachments = List.copyOf(attachments);
        }

        /** A member that any source may feed. */
        public MemberJoin(
                String group, String member, List<Attachment> attachments, double demand, @Nullable Double prize) {
            this(group, member, attachments, demand, prize, null);
        }

        /** A required member at one node. */
        public MemberJoin(String group, String member, String node) {
            this(group, member, List.of(new Attachment(node, null)), 1, null);
        }

        @Override
        public String type() {
            return "member.join";
        }
    }

    record MemberLeave(@Id String group, @Id String member) implements MembershipAction {
        @Override
        public String type() {
            return "member.leave";
        }
    }

    /**
     * Stops a source from feeding anybody, for as long as the group's definitions keep it. Its node still forwards.
     *
     * @param reason it stands until the next {@code source.down} or {@code source.up}
     */
    record SourceDown(
            @Id String group, @Id String node, @Id @Nullable String reason) implements MembershipAction {
        /** How the reasons of {@code control} start. An event with such a reason changes nothing that somebody else has set down. */
        public static final String BY_CONTROL = "control: ";

        public SourceDown(String group, String node) {
            this(group, node, null);
        }

        @Override
        public String type() {
            return "source.down";
        }
    }

    record SourceUp(
            @Id String group, @Id String node, @Id @Nullable String reason) implements MembershipAction {
        public SourceUp(String group, String node) {
            this(group, node, null);
        }

        @Override
        public String type() {
            return "source.up";
        }
    }
}
