package dev.coppice.planner.state;

import static dev.coppice.text.Wording.quote;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.Limits;
import dev.coppice.event.MembershipAction;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.MembershipAction.SourceUp;
import dev.coppice.event.RejectedEventException;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkDrain;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUndrain;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.text.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds what a network's state forbids before anything is applied, so that a batch is applied whole or not at all. */
final class Precheck {
    private final Network network;
    // What the batch's earlier actions have created or removed.
    private final Map<String, Boolean> nodes = new HashMap<>();
    private final Map<String, Optional<LinkUpsert>> links = new HashMap<>();
    private final Map<String, Integer> nodeRemovedAt = new HashMap<>();
    private final Map<String, Integer> linkUpsertedAt = new HashMap<>();
    private final Map<String, Roll> rolls = new HashMap<>();

    /** A group's members and definition as the batch leaves them. */
    private static final class Roll {
        final @Nullable Group base;
        final Map<String, Boolean> present = new HashMap<>();
        int size;

        @Nullable
        GroupUpsert spec;

        Roll(@Nullable Group base) {
            this.base = base;
            spec = base == null ? null : base.spec();
            size = base == null ? 0 : base.members().size();
        }

        void set(String member, boolean joined) {
            Boolean before = present.put(member, joined);
            boolean was = before != null ? before : base != null && base.member(member) != null;
            size += Boolean.compare(joined, was);
        }
    }

    private Precheck(Network network) {
        this.network = network;
    }

    static void check(Network network, Action action) {
        if (action instanceof MembershipAction lone && !(lone instanceof SourceDown || lone instanceof SourceUp)) {
            Group group = network.group(lone.group());
            if (group == null || group.members().size() < Limits.MAX_GROUP_MEMBERS) {
                return;
            }
        }
        Precheck precheck = new Precheck(network);
        List<Action> actions = action instanceof Batch batch ? batch.events() : List.of(action);
        for (int i = 0; i < actions.size(); i++) {
            String fault = actions.get(i) instanceof MembershipAction membership
                    ? precheck.faultOf(membership)
                    : precheck.faultOf(actions.get(i), i);
            if (fault != null) {
                throw new RejectedEventException(action instanceof Batch ? "events[" + i + "]." + fault : fault);
            }
        }
    }

    private @Nullable String faultOf(MembershipAction action) {
        Roll roll = rolls.computeIfAbsent(action.group(), id -> new Roll(network.group(id)));
        if (action instanceof MemberJoin join) {
            roll.set(join.member(), true);
        } else if (action instanceof MemberLeave leave) {
            roll.set(leave.member(), false);
        } else if (action instanceof GroupUpsert spec) {
            roll.spec = spec;
        } else if (action instanceof SourceDown down) {
            return unknownSource(down.group(), roll.spec, down.node());
        } else if (action instanceof SourceUp up) {
            return unknownSource(up.group(), roll.spec, up.node());
        } else if (action instanceof GroupRemove) {
            rolls.put(action.group(), new Roll(null));
        }
        return roll.size <= Limits.MAX_GROUP_MEMBERS
                ? null
                : "member: group " + quote(action.group()) + " has reached the limit of " + Limits.MAX_GROUP_MEMBERS
                        + " members";
    }

    private @Nullable String faultOf(Action action, int index) {
        if (action instanceof NodeDown down) {
            return unknownNode(down.node());
        } else if (action instanceof NodeUp up) {
            return unknownNode(up.node());
        } else if (action instanceof LinkDown down) {
            return unknownLink(down.link());
        } else if (action instanceof LinkUp up) {
            return unknownLink(up.link());
        } else if (action instanceof NodeDrain drain) {
            return unknownNode(drain.node());
        } else if (action instanceof NodeUndrain undrain) {
            return unknownNode(undrain.node());
        } else if (action instanceof LinkDrain drain) {
            return unknownLink(drain.link());
        } else if (action instanceof LinkUndrain undrain) {
            return unknownLink(undrain.link());
        } else if (action instanceof NodeUpsert node) {
            nodes.put(node.node(), true);
        } else if (action instanceof NodeRemove remove) {
            nodes.put(remove.node(), false);
            nodeRemovedAt.put(remove.node(), index);
        } else if (action instanceof LinkUpsert link) {
            nodes.put(link.a(), true);
            nodes.put(link.b(), true);
            links.put(link.link(), Optional.of(link));
            linkUpsertedAt.put(link.link(), index);
        } else if (action instanceof LinkRemove remove) {
            links.put(remove.link(), Optional.empty());
        }
        return null;
    }

    private static @Nullable String unknownSource(String group, @Nullable GroupUpsert spec, String node) {
        if (spec == null) {
            return "group: " + quote(group) + " is not defined; send group.upsert first";
        }
        List<String> sources = spec.sources().stream().map(Source::node).toList();
        return sources.contains(node)
                ? null
                : "node: group " + quote(group) + " has no source at " + quote(node) + "; "
                        + Wording.suggest(node, sources);
    }

    private @Nullable String unknownNode(String id) {
        boolean known = nodes.getOrDefault(id, network.topology().node(id) != null);
        return known ? null : "node: " + quote(id) + " is not known; send node.upsert or link.upsert first";
    }

    private @Nullable String unknownLink(String id) {
        int upsertedAt = linkUpsertedAt.getOrDefault(id, -1);
        boolean known = links.getOrDefault(
                        id, Optional.ofNullable(network.topology().link(id)).map(Link::spec))
                .filter(link -> nodeRemovedAt.getOrDefault(link.a(), -1) <= upsertedAt
                        && nodeRemovedAt.getOrDefault(link.b(), -1) <= upsertedAt)
                .isPresent();
        return known ? null : "link: " + quote(id) + " is not known; send link.upsert first";
    }
}
