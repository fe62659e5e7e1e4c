package dev.coppice.controller.sense;

import dev.coppice.event.Action;
import dev.coppice.event.Attachment;
import dev.coppice.event.MembershipAction;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.net.VlanPort;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.plan.Unserved;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The members that each group has, by its plan and the events sent since, and whose they are. It sends only what changes them. */
final class KnownMembers {
    /**
     * One member.
     *
     * @param ports where a host would have made it; none if it is somebody else's
     * @param sent the join that this process has sent for it
     * @param served as its plan has it
     */
    record Known(
            List<VlanPort> ports,
            @Nullable MemberJoin sent,
            @Nullable Served served) {}

    private final Consumer<Action> events;
    private final LongSupplier clockNanos;
    private final Map<String, Map<String, Known>> byGroup = new HashMap<>();
    private final Map<String, RecentEvents<String, Optional<Known>>> recent = new HashMap<>();

    KnownMembers(Consumer<Action> events, LongSupplier clockNanos) {
        this.events = events;
        this.clockNanos = clockNanos;
    }

    Set<String> groups() {
        return Set.copyOf(byGroup.keySet());
    }

    Map<String, Known> of(String group) {
        return byGroup.getOrDefault(group, Map.of());
    }

    /** Takes a group's members from its plan, if it has one.  */
    void compare(String group, @Nullable Plan plan, Lineup lineup, DeviceNames names) {
        Map<String, Known> before = of(group);
        Map<String, Known> now = new HashMap<>();
        boolean isPaired =
                lineup.find(group).filter(offer -> offer.spec().twin() != null).isPresent();
        if (plan != null) {
            for (SourceTree tree : plan.trees()) {
                for (Served member : tree.members()) {
                    Known old = before.get(member.member());
                    Attachment at = attachmentOf(member);
                    VlanPort port = placeOf(at, names);
                    boolean isOurs =
                            MemberIds.parse(member.member()).filter(at::equals).isPresent()
                                    || (isPaired
                                            && lineup.portsOf(member.member()).contains(port.devicePort()));
                    boolean isAsSent = old != null
                            && old.sent() != null
                            && old.sent().attachments().contains(at);
                    now.put(
                            member.member(),
                            isAsSent ? old : new Known(isOurs ? List.of(port) : List.of(), null, member));
                }
            }
            // A plan does not say where these are, so only their ids and what was known of them can.
            for (Unserved member : plan.unserved()) {
                now.put(
                        member.member(),
                        before.getOrDefault(
                                member.member(),
                                new Known(
                                        MemberIds.parse(member.member()).map(at -> placeOf(at, names)).stream()
                                                .toList(),
                                        null,
                                        null)));
            }
        }
        RecentEvents<String, Optional<Known>> sent = recent.get(group);
        if (sent != null) {
            // Joins that were sent for a group that has gone must be taken back before they are forgotten.
            boolean isOver = plan != null && sent.expire();
            sent.forEach((member, known) -> now.compute(member, (id, old) -> known.orElse(null)));
            if (isOver || (plan == null && sent.expire())) {
                recent.remove(group);
            }
        }
        byGroup.compute(group, (same, old) -> now.isEmpty() && !recent.containsKey(group) ? null : now);
    }

    /** Without {@code idTellsAll}, an unserved member from before this process is sent again, since its plan shows too little. */
    void ensure(MemberJoin join, VlanPort at, boolean idTellsAll) {
        Known known = of(join.group()).get(join.member());
        if (known == null || (!known.ports().isEmpty() && !isAs(join, known, idTellsAll))) {
            send(join, join.member(), new Known(List.of(at), join, null));
        }
    }

    boolean isForeign(String group, String member) {
        Known known = of(group).get(member);
        return known != null && known.ports().isEmpty();
    }

    /** Does nothing to somebody else's. */
    void remove(String group, String member) {
        Known known = of(group).get(member);
        if (known != null && !known.ports().isEmpty()) {
            send(new MemberLeave(group, member), member, null);
        }
    }

    private static boolean isAs(MemberJoin join, Known known, boolean idTellsAll) {
        Served served = known.served();
        if (served != null) {
            return join.attachments().contains(attachmentOf(served))
                    && Objects.equals(join.sourceAddress(), served.sourceAddress());
        }
        return known.sent() == null ? idTellsAll : join.equals(known.sent());
    }

    private static Attachment attachmentOf(Served member) {
        return new Attachment(member.node(), member.port(), member.vlan());
    }

    private static VlanPort placeOf(Attachment at, DeviceNames names) {
        return new VlanPort(names.claimedBy(at.node()), String.valueOf(at.port()), VlanPort.idOf(at.vlan()));
    }

    private void send(MembershipAction action, String member, @Nullable Known known) {
        recent.computeIfAbsent(action.group(), group -> new RecentEvents<>(clockNanos))
                .put(member, Optional.ofNullable(known));
        byGroup.computeIfAbsent(action.group(), group -> new HashMap<>()).compute(member, (id, old) -> known);
        events.accept(action);
    }
}
