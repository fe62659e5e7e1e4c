package dev.coppice.controller.sense;

import dev.coppice.event.Action;
import dev.coppice.event.Attachment;
import dev.coppice.event.MembershipAction;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.net.DevicePort;
import dev.coppice.net.VlanPort;
import dev.coppice.plan.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The members that each group has, by its plan and the events sent since, and whose they are. It sends only what changes them. */
final class KnownMembers {
    /**
     * One member.
     *
     * @param ports where a host would have made it; none if it is somebody else's
     * @param sent the join that this process has sent for it
     */
    record Known(List<VlanPort> ports, @Nullable MemberJoin sent) {}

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
        BiConsumer<String, @Nullable Attachment> note = (member, servedAt) -> {
            Known old = before.get(member);
            boolean isAsSent = old != null
                    && old.sent() != null
                    && (servedAt == null || old.sent().attachments().contains(servedAt));
            now.put(
                    member,
                    isAsSent
                            ? old
                            : new Known(
                                    portsOf(member, servedAt, isPaired ? lineup.portsOf(member) : List.of(), names),
                                    null));
        };
        if (plan != null) {
            plan.trees()
                    .forEach(tree -> tree.members()
                            .forEach(member -> note.accept(
                                    member.member(), new Attachment(member.node(), member.port(), member.vlan()))));
            plan.unserved().forEach(member -> note.accept(member.member(), null));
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

    /** A member from before this process is sent again if its plan cannot show that it is as it should be. */
    void ensure(MemberJoin join, VlanPort at, boolean planTellsAll) {
        Known known = of(join.group()).get(join.member());
        if (known == null
                || (!known.ports().isEmpty()
                        && !join.equals(known.sent())
                        && (known.sent() != null || !planTellsAll))) {
            send(join, join.member(), new Known(List.of(at), join));
        }
    }

    /** Does nothing to somebody else's. */
    void remove(String group, String member) {
        Known known = of(group).get(member);
        if (known != null && !known.ports().isEmpty()) {
            send(new MemberLeave(group, member), member, null);
        }
    }

    private static List<VlanPort> portsOf(
            String member, @Nullable Attachment servedAt, List<DevicePort> ofReceiver, DeviceNames names) {
        Function<Attachment, VlanPort> place =
                at -> new VlanPort(names.claimedBy(at.node()), String.valueOf(at.port()), VlanPort.idOf(at.vlan()));
        if (servedAt != null) {
            VlanPort port = place.apply(servedAt);
            return MemberIds.parse(member).filter(servedAt::equals).isPresent()
                            || ofReceiver.contains(port.devicePort())
                    ? List.of(port)
                    : List.of();
        }
        return MemberIds.parse(member)
                .map(at -> List.of(place.apply(at)))
                .orElseGet(() -> ofReceiver.stream()
                        .map(port -> new VlanPort(port, VlanPort.NO_VLAN))
                        .toList());
    }

    private void send(MembershipAction action, String member, @Nullable Known known) {
        recent.computeIfAbsent(action.group(), group -> new RecentEvents<>(clockNanos))
                .put(member, Optional.ofNullable(known));
        byGroup.computeIfAbsent(action.group(), group -> new HashMap<>()).compute(member, (id, old) -> known);
        events.accept(action);
    }
}
