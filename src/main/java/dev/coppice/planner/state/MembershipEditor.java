package dev.coppice.planner.state;

import dev.coppice.event.MembershipAction;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.MembershipAction.SourceUp;
import dev.coppice.plan.Cause;
import dev.coppice.planner.store.Fact;
import dev.coppice.planner.store.FactListener;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies membership events. An event that states what is known already changes nothing. */
final class MembershipEditor {
    private final Network network;
    private final FactListener listener;

    MembershipEditor(Network network, FactListener listener) {
        this.network = network;
        this.listener = listener;
    }

    void apply(MembershipAction action, Cause cause) {
        Group group = network.open(action.group());
        if (action instanceof GroupUpsert spec) {
            define(group, spec, cause);
        } else if (action instanceof MemberJoin join) {
            join(group, join, cause);
        } else if (action instanceof MemberLeave leave) {
            leave(group, group.member(leave.member()), cause);
        } else if (action instanceof SourceDown down) {
            setSource(group, down.node(), true, down.reason(), cause);
        } else if (action instanceof SourceUp up) {
            setSource(group, up.node(), false, up.reason(), cause);
        } else if (action instanceof GroupRemove) {
            remove(group, cause);
        } else if (group.spec() != null) {
            network.queue().add(group, cause);
            group.setOptimizeCause(cause);
            listener.stored(group.fact());
        }
        if (network.queue().request(group) == null) {
            network.dropIfEmpty(group);
        }
    }

    private void define(Group group, GroupUpsert spec, Cause cause) {
        if (!spec.equals(group.spec())) {
            wakePair(group, cause);
            network.define(group, spec);
            RepairRequest request = network.queue().add(group, cause);
            request.reachChanged = true;
            request.suspectAll();
            listener.stored(group.fact());
        }
    }

    private static boolean isByControl(@Nullable String reason) {
        return reason != null && reason.startsWith(SourceDown.BY_CONTROL);
    }

    private void setSource(Group group, String node, boolean down, @Nullable String reason, Cause cause) {
        Set<String> nodes = new HashSet<>(group.downSources());
        Map<String, String> reasons = new HashMap<>(group.downReasons());
        // Control acts on what it saw a moment ago, and an operator may have set the source down since.
        if (isByControl(reason) && nodes.contains(node) && !isByControl(reasons.get(node))) {
            return;
        }
        boolean changes = down ? nodes.add(node) : nodes.remove(node);
        if (!changes && (!down || Objects.equals(reasons.get(node), reason))) {
            return;
        }
        reasons.compute(node, (same, old) -> reason);
        group.setDownSources(nodes, reasons);
        listener.stored(group.fact());
        if (changes) {
            RepairRequest request = network.queue().add(group, cause);
            request.reachChanged = true;
            if (down) {
                request.failure = true;
            } else {
                request.suspectAll();
            }
        }
    }

    private void remove(Group group, Cause cause) {
        List.copyOf(group.members()).forEach(member -> leave(group, member, cause));
        if (group.spec() != null) {
            wakePair(group, cause);
            network.define(group, null);
            network.queue().add(group, cause);
            group.setOptimizeCause(null);
            listener.deleted(new Fact.Key(Fact.Kind.GROUP, group.id()));
        }
    }

    /** A twin is about to lose its pair, or to see it change. */
    private void wakePair(Group group, Cause cause) {
        network.withTwin(group)
                .forEach(either -> network.queue().add(either, cause).suspectAll());
    }

    private void join(Group group, MemberJoin spec, Cause cause) {
        Member old = group.member(spec.member());
        if (old != null && old.spec().equals(spec)) {
            return;
        }
        Member member = new Member(spec);
        group.put(member);
        listener.stored(new Fact.OfMember(spec));
        if (group.spec() != null) {
            RepairRequest request = network.queue().add(group, cause);
            request.opportunity = true;
            if (old != null && old.tree() != null && !takesOver(member, old)) {
                request.departed.add(old);
            }
        }
    }

    /** A member that joins again stays where it is, unless its greater demand might push another out. */
    private static boolean takesOver(Member member, Member old) {
        return old.tree() != null
                && old.served() != null
                && member.demand() <= old.demand()
                && member.serve(old.tree(), old.vertex(), old.served().node());
    }

    private void leave(Group group, @Nullable Member member, Cause cause) {
        if (member == null) {
            return;
        }
        group.remove(member.id());
        listener.deleted(new Fact.OfMember(member.spec()).key());
        if (group.spec() != null) {
            RepairRequest request = network.queue().add(group, cause);
            if (member.tree() != null) {
                request.departed.add(member);
                request.opportunity = true;
            }
        }
    }
}
