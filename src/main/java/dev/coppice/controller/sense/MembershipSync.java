package dev.coppice.controller.sense;

import dev.coppice.controller.sense.NetworkDescription.GroupChannels;
import dev.coppice.event.Action;
import dev.coppice.event.Attachment;
import dev.coppice.event.MembershipAction;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.Source;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the hosts on a port the member {@code NODE:PORT} of each group whose channel they have joined. The plans say who is
 * a member already, so neither a repeated report nor a restart causes an event.
 */
final class MembershipSync {
    /** With null among the sources if one of them has no address. */
    private record Group(String id, Set<@Nullable IpAddress> sources) {}

    private final Consumer<Action> events;
    private final LongSupplier clockNanos;
    private final Map<IpAddress, Map<Channel, Set<DevicePort>>> listeners = new HashMap<>();
    private final Map<IpAddress, List<Group>> groupsByAddress = new HashMap<>();
    private final Map<String, IpAddress> addresses = new HashMap<>();
    private final Set<Attachment> sourcePorts = new HashSet<>();
    private final Map<String, Plan> plans = new HashMap<>();
    private final Map<String, RecentEvents<String, Boolean>> recent = new HashMap<>();
    private final Set<String> surveyed = new HashSet<>();
    private DeviceNames names = DeviceNames.of(List.of());

    MembershipSync(Consumer<Action> events, LongSupplier clockNanos) {
        this.events = events;
        this.clockNanos = clockNanos;
    }

    void described(List<GroupChannels> groups, DeviceNames deviceNames) {
        names = deviceNames;
        Stream.of(groupsByAddress.keySet(), addresses.keySet(), sourcePorts).forEach(Set::clear);
        for (GroupChannels group : groups) {
            Set<@Nullable IpAddress> sources = new HashSet<>();
            for (Source source : group.sources()) {
                sourcePorts.add(new Attachment(source.node(), source.port()));
                if (source.address() == null) {
                    sources.add(null);
                } else {
                    IpAddress.parse(source.address()).ifPresent(sources::add);
                }
            }
            IpAddress.parse(group.address()).ifPresent(address -> {
                addresses.put(group.group(), address);
                groupsByAddress
                        .computeIfAbsent(address, key -> new ArrayList<>())
                        .add(new Group(group.group(), sources));
            });
        }
        // Joins that were sent for a group that has gone are taken back before they are forgotten.
        Set.copyOf(recent.keySet()).forEach(this::sync);
        recent.values().removeIf(RecentEvents::expire);
        syncAll();
    }

    /** Returns whether the plan shows that the groups' descriptions are out of date. */
    boolean planned(String group, @Nullable Plan plan) {
        if (plan == null || plan.status() == Status.REMOVED) {
            plans.remove(group);
            addresses.remove(group);
            sync(group);
            return false;
        }
        Plan old = plans.put(group, plan);
        return old == null
                || !Objects.equals(old.address(), plan.address())
                || plan.cause().type().equals("group.upsert");
    }

    void subscription(DevicePort port, Channel channel, boolean joined) {
        Map<Channel, Set<DevicePort>> channels = listeners.computeIfAbsent(channel.group(), address -> new HashMap<>());
        Set<DevicePort> ports = channels.computeIfAbsent(channel, key -> new HashSet<>());
        if (joined) {
            ports.add(port);
        } else if (ports.remove(port) && ports.isEmpty()) {
            channels.remove(channel);
        }
        if (channels.isEmpty()) {
            listeners.remove(channel.group());
        }
        groupsByAddress.getOrDefault(channel.group(), List.of()).forEach(group -> sync(group.id()));
    }

    /** The next description removes the device's members that no host has confirmed. */
    void surveyed(String device) {
        surveyed.add(device);
    }

    /** Whether a source or a served member is on this port. */
    boolean hasHost(String node, String port) {
        return sourcePorts.contains(new Attachment(node, port))
                || plans.values().stream()
                        .flatMap(plan -> plan.trees().stream())
                        .flatMap(tree -> tree.members().stream())
                        .anyMatch(member -> member.node().equals(node) && port.equals(member.port()));
    }

    private void syncAll() {
        Stream.concat(addresses.keySet().stream(), plans.keySet().stream())
                .distinct()
                .toList()
                .forEach(this::sync);
    }

    private void sync(String group) {
        // For each member, whether it is known to be ours to remove.
        Map<String, Boolean> members = new HashMap<>();
        Plan plan = plans.get(group);
        if (plan != null) {
            plan.trees()
                    .forEach(tree -> tree.members()
                            .forEach(member -> members.put(
                                    member.member(),
                                    member.member().equals(member.node() + ":" + member.port())
                                            && isSurveyed(member.member()))));
            plan.unserved().forEach(member -> members.put(member.member(), isSurveyed(member.member())));
        }
        if (recent.containsKey(group)) {
            recent.get(group).forEach((member, joined) -> members.compute(member, (id, ours) -> joined ? true : null));
        }
        wanted(group).forEach((member, attachment) -> {
            if (members.remove(member) == null) {
                send(new MemberJoin(group, member, List.of(attachment), 1, null), member, true);
            }
        });
        // A plan for a group that has not been described yet says nothing of who should be in it.
        boolean described = plan == null || plan.address() == null || addresses.containsKey(group);
        members.forEach((member, ours) -> {
            if (ours && described) {
                send(new MemberLeave(group, member), member, false);
            }
        });
    }

    private Map<String, Attachment> wanted(String group) {
        Map<String, Attachment> members = new TreeMap<>();
        IpAddress address = addresses.get(group);
        listeners.getOrDefault(address, Map.of()).forEach((channel, ports) -> {
            if (carriers(channel).anyMatch(carrier -> carrier.id().equals(group))) {
                ports.forEach(port -> names.nodeOf(port.device())
                        .ifPresent(node -> members.put(node + ":" + port.port(), new Attachment(node, port.port()))));
            }
        });
        return members;
    }

    /** A group for any source answers a source-specific join only if no group names that source. */
    private Stream<Group> carriers(Channel channel) {
        List<Group> sharers = groupsByAddress.getOrDefault(channel.group(), List.of());
        if (channel.source() == null) {
            return sharers.stream();
        }
        boolean named = sharers.stream().anyMatch(group -> group.sources().contains(channel.source()));
        return sharers.stream().filter(group -> group.sources().contains(named ? channel.source() : null));
    }

    /** Whether the id has the form NODE:PORT, at a switch whose hosts have all been asked. */
    private boolean isSurveyed(String member) {
        int colon = member.lastIndexOf(':');
        return colon > 0
                && colon < member.length() - 1
                && member.chars().skip(colon + 1L).allMatch(Character::isDigit)
                && surveyed.contains(names.claimedBy(member.substring(0, colon)));
    }

    private void send(MembershipAction action, String member, boolean joined) {
        recent.computeIfAbsent(action.group(), group -> new RecentEvents<>(clockNanos))
                .put(member, joined);
        events.accept(action);
    }
}
