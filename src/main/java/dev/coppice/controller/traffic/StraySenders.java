package dev.coppice.controller.traffic;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.sense.DeviceNames;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import dev.coppice.net.VlanPort;
import dev.coppice.status.Unmatched;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The senders of multicast that is no group's source. It remembers a bounded number, each for a minute after its last packet. */
final class StraySenders {
    private static final Duration MEMORY = Duration.ofMinutes(1);

    private record Stray(VlanPort at, Channel channel) {}

    private final Scheduler clock;
    private final ControlLog log;
    private final Map<Stray, Long> seenNanos = new LinkedHashMap<>();
    private Map<IpAddress, List<WatchedGroup>> groups = Map.of();
    private volatile List<Unmatched.StraySender> listed = List.of();

    StraySenders(Scheduler clock, ControlLog log) {
        this.clock = clock;
        this.log = log;
    }

    void described(Collection<WatchedGroup> all) {
        groups = all.stream()
                .filter(group -> !group.headEnds().isEmpty())
                .collect(Collectors.groupingBy(
                        group -> group.headEnds().get(0).root().address()));
    }

    void saw(VlanPort at, Channel channel) {
        Stray stray = new Stray(at, channel);
        if (seenNanos.containsKey(stray) || (!isDeclared(stray) && makeRoomFor(stray))) {
            seenNanos.put(stray, clock.nanoTime());
        }
    }

    /** Brings the list up to date. */
    void review(DeviceNames names) {
        seenNanos.entrySet().removeIf(seen -> clock.hasPassed(MEMORY, seen.getValue()) || isDeclared(seen.getKey()));
        List<Unmatched.StraySender> now = new ArrayList<>();
        for (Stray stray : seenNanos.keySet()) {
            VlanPort at = stray.at();
            Unmatched.StraySender sender = new Unmatched.StraySender(
                    names.nodeOf(at.device()).orElse(at.device()),
                    at.port(),
                    at.vlanOrNull(),
                    String.valueOf(stray.channel().source()),
                    stray.channel().group().text(),
                    reasonFor(stray));
            // Most networks have some multicast that is none of a planner's business.
            if (groups.containsKey(stray.channel().group()) && !listed.contains(sender)) {
                log.warning("packets of " + stray.channel() + " come in at " + at + ", and are dropped: "
                        + sender.reason());
            }
            now.add(sender);
        }
        listed = List.copyOf(now);
    }

    /** Any thread may ask. */
    List<Unmatched.StraySender> list() {
        return listed;
    }

    /** Where packets to an address do come in, if they do. */
    Optional<String> hintFor(IpAddress address) {
        return seenNanos.keySet().stream()
                .filter(stray -> stray.channel().group().equals(address))
                .findFirst()
                .map(stray -> "packets from " + stray.channel().source() + " come in at " + stray.at());
    }

    /** A sender to a group's address may be its misplaced source, so it displaces one to an address that no group has. */
    private boolean makeRoomFor(Stray stray) {
        List<Stray> onPort = seenNanos.keySet().stream()
                .filter(other -> other.at().devicePort().equals(stray.at().devicePort()))
                .toList();
        boolean portIsFull = onPort.size() >= Unmatched.MOST_OF_A_PORT;
        if (!portIsFull && seenNanos.size() < Unmatched.MOST) {
            return true;
        }
        return groups.containsKey(stray.channel().group())
                && (portIsFull ? onPort : seenNanos.keySet())
                        .stream()
                                .filter(other ->
                                        !groups.containsKey(other.channel().group()))
                                .findFirst()
                                .map(seenNanos::remove)
                                .isPresent();
    }

    private boolean isDeclared(Stray stray) {
        return headEndsOf(stray)
                .anyMatch(headEnd -> differenceFrom(headEnd.root(), stray).isEmpty());
    }

    private String reasonFor(Stray stray) {
        List<WatchedGroup> sharers = groups.getOrDefault(stray.channel().group(), List.of());
        if (sharers.isEmpty()) {
            return "no group has this address";
        }
        return headEndsOf(stray)
                .filter(headEnd -> headEnd.root().arrival().equals(stray.at().devicePort()))
                .flatMap(
                        headEnd -> differenceFrom(headEnd.root(), stray)
                                .map(what -> "group " + quote(headEnd.group()) + " takes it " + what)
                                .stream())
                .findFirst()
                .orElse("group " + quote(sharers.get(0).id()) + " has no source at this port");
    }

    private Stream<WatchedGroup.HeadEnd> headEndsOf(Stray stray) {
        return groups.getOrDefault(stray.channel().group(), List.of()).stream()
                .flatMap(group -> group.headEnds().stream());
    }

    private static Optional<String> differenceFrom(EntryKey root, Stray stray) {
        IpAddress source = root.channel().source();
        if (!root.arrival().equals(stray.at().devicePort())) {
            return Optional.of("at " + root.arrival());
        } else if (source != null && !source.equals(stray.channel().source())) {
            return Optional.of("from " + source + " only");
        }
        return root.vlan() == VlanPort.NO_VLAN || root.vlan() == stray.at().vlan()
                ? Optional.empty()
                : Optional.of("from VLAN " + root.vlan() + " only");
    }
}
