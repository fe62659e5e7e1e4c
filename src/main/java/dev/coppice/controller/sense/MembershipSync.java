package dev.coppice.controller.sense;

import dev.coppice.controller.runtime.ControlContext;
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
import dev.coppice.status.GroupChannels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the hosts on a port the member {@code NODE:PORT} of each group whose channel they have joined. A join or a leave
 * looks at its own port only. Each description of the network then compares all listeners with the plans, which say who is
 * a member already, so neither a repeated report nor a restart causes an event.
 */
final class MembershipSync {
    /** With null among the sources if one of them has no address. */
    private record Group(String id, Set<@Nullable IpAddress> sources) {}

    private final Consumer<Action> events;
    private final ControlContext context;
    private final LongSupplier clockNanos;

    /** For each port that listens to an address, its channels: each as often as it has sources that report it. */
    private final Map<IpAddress, Map<DevicePort, List<Channel>>> listeners = new HashMap<>();

    private final Map<IpAddress, List<Group>> groupsByAddress = new HashMap<>();
    private final Map<String, IpAddress> addresses = new HashMap<>();
    private final Map<String, Plan> plans = new HashMap<>();
    private final Map<String, RecentEvents<String, Boolean>> recent = new HashMap<>();

    /** Each group's members as of the last comparison and the events since, and whether each is known to be ours to remove. */
    private final Map<String, Map<String, Boolean>> members = new HashMap<>();

    private final Set<String> surveyed = new HashSet<>();
    private DeviceNames names = DeviceNames.of(List.of());

    MembershipSync(Consumer<Action> events, ControlContext context, LongSupplier clockNanos) {
        this.events = events;
        this.context = context;
        this.clockNanos = clockNanos;
    }

    void described(List<GroupChannels> groups, DeviceNames deviceNames) {
        names = deviceNames;
        Stream.of(groupsByAddress.keySet(), addresses.keySet(), members.keySet())
                .forEach(Set::clear);
        for (GroupChannels group : groups) {
            Set<@Nullable IpAddress> sources = new HashSet<>();
            for (Source source : group.sources()) {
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
        recent.keySet().stream()
                .filter(group -> !addresses.containsKey(group))
                .toList()
                .forEach(this::compare);
        recent.values().removeIf(RecentEvents::expire);
        Stream.concat(addresses.keySet().stream(), plans.keySet().stream())
                .distinct()
                .toList()
                .forEach(group -> context.isolate(group, () -> compare(group)));
    }

    /** Returns whether the plan shows that the groups' descriptions are out of date. */
    boolean planned(String group, @Nullable Plan plan) {
        if (plan == null || plan.status() == Status.REMOVED) {
            plans.remove(group);
            addresses.remove(group);
            compare(group);
            return false;
        }
        Plan old = plans.put(group, plan);
        return old == null
                || !Objects.equals(old.address(), plan.address())
                || plan.cause().type().equals("group.upsert");
    }

    void subscription(DevicePort port, Channel channel, boolean joined) {
        Map<DevicePort, List<Channel>> ports = listeners.computeIfAbsent(channel.group(), address -> new HashMap<>());
        List<Channel> channels = ports.computeIfAbsent(port, key -> new ArrayList<>());
        if (joined) {
            channels.add(channel);
        } else {
            channels.remove(channel);
        }
        if (channels.isEmpty() && ports.remove(port) != null && ports.isEmpty()) {
            listeners.remove(channel.group());
        }
        attachmentAt(port).ifPresent(attachment -> {
            for (Group group : groupsByAddress.getOrDefault(channel.group(), List.of())) {
                if (addresses.containsKey(group.id())) {
                    update(group.id(), attachment, carriesAny(group.id(), channels));
                }
            }
        });
    }

    /** The next description removes the device's members that no host has confirmed. */
    void surveyed(String device) {
        surveyed.add(device);
    }

    private void update(String group, Attachment attachment, boolean wanted) {
        String member = memberAt(attachment);
        Boolean ours = membersOf(group).get(member);
        if (wanted && ours == null) {
            send(new MemberJoin(group, member, List.of(attachment), 1, null), member, true);
        } else if (!wanted && Boolean.TRUE.equals(ours)) {
            send(new MemberLeave(group, member), member, false);
        }
    }

    private void compare(String group) {
        Map<String, Boolean> present = new HashMap<>();
        Plan plan = plans.get(group);
        if (plan != null) {
            plan.trees().stream()
                    .flatMap(tree -> tree.members().stream())
                    .forEach(member -> present.put(
                            member.member(),
                            member.member().equals(member.node() + ":" + member.port())
                                    && isSurveyed(member.member())));
            plan.unserved().forEach(member -> present.put(member.member(), isSurveyed(member.member())));
        }
        if (recent.containsKey(group)) {
            recent.get(group).forEach((member, joined) -> present.compute(member, (id, ours) -> joined ? true : null));
        }
        members.put(group, present);

        Map<String, Attachment> wanted = new TreeMap<>();
        listeners
                .getOrDefault(addresses.get(group), Map.of())
                .forEach((port, channels) -> attachmentAt(port)
                        .filter(attachment -> carriesAny(group, channels))
                        .ifPresent(attachment -> wanted.put(memberAt(attachment), attachment)));
        wanted.values().forEach(attachment -> update(group, attachment, true));
        // A plan for a group that has not been described yet says nothing of who should be in it.
        if (plan == null || plan.address() == null || addresses.containsKey(group)) {
            present.entrySet().stream()
                    .filter(member -> member.getValue() && !wanted.containsKey(member.getKey()))
                    .map(Map.Entry::getKey)
                    .toList()
                    .forEach(member -> send(new MemberLeave(group, member), member, false));
        }
    }

    private boolean carriesAny(String group, List<Channel> channels) {
        return channels.stream()
                .flatMap(this::carriers)
                .anyMatch(carrier -> carrier.id().equals(group));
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

    private Optional<Attachment> attachmentAt(DevicePort port) {
        return names.nodeOf(port.device()).map(node -> new Attachment(node, port.port()));
    }

    private static String memberAt(Attachment attachment) {
        return attachment.node() + ":" + attachment.port();
    }

    private Map<String, Boolean> membersOf(String group) {
        return members.computeIfAbsent(group, id -> new HashMap<>());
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
        membersOf(action.group()).compute(member, (id, ours) -> joined ? true : null);
        events.accept(action);
    }
}
