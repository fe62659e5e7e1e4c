package dev.coppice.controller.sense;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.source.MembershipSource;
import dev.coppice.controller.source.Subscription;
import dev.coppice.event.Action;
import dev.coppice.event.Attachment;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import dev.coppice.net.VlanPort;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import dev.coppice.status.GroupChannels;
import dev.coppice.status.Unmatched;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the hosts on a port a member of each group that they have joined and may have. A join or a leave looks at its own
 * port only. Each description of the network then compares all listeners with the plans, which say who is a member already,
 * so neither a repeated report nor a restart causes an event.
 */
final class MembershipSync {
    /** So many of the network's VLANs are asked in on every port. */
    private static final int VLANS_EVERYWHERE = 16;

    private record MemberKey(String group, String member) {}

    private final PortNames spelling;
    private final ControlContext context;
    private final KnownMembers members;
    private final UnmetJoins unmet;

    /** The oldest first, each as often as it has sources that report it. */
    private final Map<DevicePort, List<Subscription>> heard = new HashMap<>();

    private final Map<MemberKey, VlanPort> wanted = new HashMap<>();
    private final Map<DevicePort, Set<MemberKey>> wantedByPort = new HashMap<>();
    private final Map<String, Plan> plans = new HashMap<>();
    private final Set<String> surveyed = new HashSet<>();
    private Set<DevicePort> linked = Set.of();
    private DeviceNames names = DeviceNames.of(List.of());
    private Lineup lineup;

    MembershipSync(PortNames spelling, Consumer<Action> events, ControlContext context, LongSupplier clockNanos) {
        this.spelling = spelling;
        this.context = context;
        members = new KnownMembers(events, clockNanos);
        unmet = new UnmetJoins(clockNanos, context.log());
        lineup = new Lineup(List.of(), List.of(), names, spelling);
    }

    void described(List<GroupChannels> groups, List<PortUpsert> ports, DeviceNames deviceNames) {
        names = deviceNames;
        lineup = new Lineup(groups, ports, names, spelling);
        Set<String> all = new HashSet<>(members.groups());
        all.addAll(plans.keySet());
        all.forEach(group -> context.isolate(group, () -> members.compare(group, plans.get(group), lineup, names)));
        List.copyOf(heard.keySet()).forEach(this::review);
        all.forEach(this::removeUnwanted);
        unmet.review();
    }

    /** The ports that are stated by name may now be others. */
    void portsChanged() {
        if (lineup.resolvePorts(names, spelling)) {
            List.copyOf(heard.keySet()).forEach(this::review);
        }
    }

    /** Returns whether the plan shows that the groups' descriptions are out of date. */
    boolean planned(String group, @Nullable Plan plan) {
        if (plan == null || plan.status() == Status.REMOVED) {
            plans.remove(group);
            lineup.remove(group);
            members.compare(group, null, lineup, names);
            return false;
        }
        Plan old = plans.put(group, plan);
        return old == null
                || !Objects.equals(old.address(), plan.address())
                || Set.of("group.upsert", "source.down", "source.up")
                        .contains(plan.cause().type());
    }

    void subscription(Subscription subscription, boolean joined) {
        DevicePort port = subscription.at().devicePort();
        List<Subscription> joins = heard.computeIfAbsent(port, key -> new ArrayList<>());
        if (joined) {
            joins.add(subscription);
        } else {
            joins.remove(subscription);
        }
        review(port);
        heard.remove(port, List.of());
    }

    void overLimit(Subscription subscription) {
        names.nodeOf(subscription.at().device()).ifPresent(node -> unmet.overLimit(node, subscription));
    }

    /** The next description removes the device's members that no host has confirmed. */
    void surveyed(String device) {
        surveyed.add(device);
    }

    /** Hosts on the ports of working links get nothing: the switches at both ends hear them, and would both send. */
    void linked(Set<DevicePort> ports) {
        Set<DevicePort> before = linked;
        linked = ports;
        heard.keySet().stream()
                .filter(port -> before.contains(port) != ports.contains(port))
                .toList()
                .forEach(this::review);
    }

    /** Any thread may ask. */
    List<Unmatched.UnmetJoin> unmetJoins() {
        return unmet.list();
    }

    /** Tells a source where hosts in VLANs are to be expected, who would otherwise never be asked. */
    void tellVlans(MembershipSource source) {
        Set<VlanPort> ports = members.groups().stream()
                .flatMap(group -> members.of(group).values().stream())
                .flatMap(member -> member.ports().stream())
                .filter(port -> port.vlan() != VlanPort.NO_VLAN)
                .collect(Collectors.toSet());
        Stream<Integer> ofSources = lineup.offers().stream()
                .flatMap(offer -> offer.spec().sources().stream())
                .flatMap(origin -> Stream.ofNullable(origin.vlan()));
        source.expect(
                ports,
                Stream.concat(
                                ofSources.sorted(),
                                ports.stream().map(VlanPort::vlan).sorted())
                        .distinct()
                        .limit(VLANS_EVERYWHERE)
                        .collect(Collectors.toSet()));
    }

    private void review(DevicePort port) {
        String node = names.nodeOf(port.device()).orElse(port.device());
        List<Subscription> joins =
                names.nodeOf(port.device()).isPresent() ? heard.getOrDefault(port, List.of()) : List.of();
        PortAdmission decision = new PortAdmission(
                node,
                port,
                joins,
                lineup,
                linked.contains(port),
                copy -> members.of(copy.offer().group())
                        .containsKey(keyOf(copy, node).member()));
        Set<MemberKey> before = wantedByPort.getOrDefault(port, Set.of());
        Map<MemberKey, PortAdmission.Copy> now = new LinkedHashMap<>();
        for (PortAdmission.Copy copy : decision.admitted()) {
            MemberKey key = keyOf(copy, node);
            wanted.put(key, copy.at());
            now.put(key, copy);
        }
        // Leaves go first, so that the port is never over its capacity. But a copy that only changes its id must not
        // stop.
        List<MemberKey> renamed = new ArrayList<>();
        for (MemberKey key : before) {
            VlanPort at = now.containsKey(key) ? null : wanted.remove(key);
            if (at != null
                    && now.values().stream()
                            .anyMatch(copy ->
                                    copy.at().equals(at) && copy.offer().group().equals(key.group()))) {
                renamed.add(key);
            } else if (at != null) {
                members.remove(key.group(), key.member());
            }
        }
        now.forEach((key, copy) -> ensure(key, copy, node));
        renamed.forEach(key -> members.remove(key.group(), key.member()));
        wantedByPort.compute(port, (same, old) -> now.isEmpty() ? null : now.keySet());
        unmet.put(port, decision.unmet());
    }

    private void ensure(MemberKey key, PortAdmission.Copy copy, String node) {
        Attachment at = attachmentOf(copy, node);
        String source = Optional.ofNullable(copy.source()).map(IpAddress::text).orElse(null);
        members.ensure(
                new MemberJoin(key.group(), key.member(), List.of(at), 1, null, source),
                copy.at(),
                !copy.offer().hasSeveralAddresses() && key.member().equals(MemberIds.of(at)));
    }

    /** In a pair of twins a receiver's name is the id, unless another of its ports or VLANs, or somebody else, has that in this group. */
    private MemberKey keyOf(PortAdmission.Copy copy, String node) {
        String group = copy.offer().group();
        return lineup.stated(copy.at().devicePort())
                .map(PortUpsert::receiver)
                .filter(receiver -> copy.offer().spec().twin() != null)
                .map(receiver -> new MemberKey(group, receiver))
                .filter(key -> wanted.getOrDefault(key, copy.at()).equals(copy.at())
                        && !members.isForeign(group, key.member()))
                .orElseGet(() -> new MemberKey(group, MemberIds.of(attachmentOf(copy, node))));
    }

    private static Attachment attachmentOf(PortAdmission.Copy copy, String node) {
        return new Attachment(node, copy.at().port(), copy.at().vlanOrNull());
    }

    private void removeUnwanted(String group) {
        Plan plan = plans.get(group);
        // A plan for a group that has not been described yet says nothing of who should be in it.
        if (plan == null || plan.address() == null || lineup.find(group).isPresent()) {
            Map.copyOf(members.of(group)).forEach((member, known) -> {
                boolean isSure = known.sent() != null
                        || known.ports().stream().allMatch(port -> surveyed.contains(port.device()));
                if (isSure && !wanted.containsKey(new MemberKey(group, member))) {
                    members.remove(group, member);
                }
            });
        }
    }
}
