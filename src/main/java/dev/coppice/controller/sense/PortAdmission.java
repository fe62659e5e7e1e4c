package dev.coppice.controller.sense;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.source.Subscription;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.net.IpPrefix;
import dev.coppice.net.VlanPort;
import dev.coppice.planner.state.BandwidthLedger;
import dev.coppice.status.Unmatched;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides which groups the hosts on one port get, and why they do not get the others. */
final class PortAdmission {
    /** One copy of a group that leaves the port. */
    record Copy(Lineup.Offer offer, VlanPort at, @Nullable IpAddress source) {}

    private record Request(Lineup.Offer offer, VlanPort at) {}

    private final String node;
    private final List<Copy> admitted = new ArrayList<>();
    private final List<Unmatched.UnmetJoin> unmet = new ArrayList<>();

    /**
     * Decides at once.
     *
     * @param joins the oldest first
     * @param isServed whether a copy has its member already, which no new join may then displace
     */
    PortAdmission(
            String node,
            DevicePort port,
            List<Subscription> joins,
            Lineup lineup,
            boolean isLinked,
            Predicate<Copy> isServed) {
        this.node = node;
        Optional<PortUpsert> stated = lineup.stated(port);
        Optional<List<IpPrefix>> allowed = stated.map(PortUpsert::allow)
                .map(prefixes -> prefixes.stream()
                        .flatMap(prefix -> IpPrefix.parse(prefix).stream())
                        .toList());
        Map<Request, List<Subscription>> requests = new LinkedHashMap<>();
        for (Subscription join : joins) {
            IpAddress address = join.channel().group();
            List<Lineup.Offer> carriers = lineup.carriersOf(join.channel());
            if (carriers.isEmpty()) {
                // A switch's own system joins groups on every port.
                if (!isLinked) {
                    unmet.add(unmet(
                            node,
                            join,
                            false,
                            lineup.hasAddress(address)
                                    ? "no group with this address has this source"
                                    : "no group has this address"));
                }
            } else if (isLinked) {
                refuse(join, "the port carries a link");
            } else if (allowed.filter(prefixes -> prefixes.stream().noneMatch(prefix -> prefix.contains(address)))
                    .isPresent()) {
                refuse(join, "the port does not allow this address");
            } else {
                carriers.forEach(
                        offer -> requests.computeIfAbsent(new Request(offer, join.at()), key -> new ArrayList<>())
                                .add(join));
            }
        }
        Map<Copy, List<Subscription>> copies = new LinkedHashMap<>();
        requests.forEach((request, askers) ->
                copies.put(new Copy(request.offer(), request.at(), sourceFor(request.offer(), askers)), askers));
        admit(copies, stated.map(PortUpsert::capacityMbps).orElse(Double.POSITIVE_INFINITY), isServed);
    }

    static Unmatched.UnmetJoin unmet(String node, Subscription join, boolean refused, String reason) {
        return new Unmatched.UnmetJoin(
                node,
                join.at().port(),
                join.at().vlanOrNull(),
                Optional.ofNullable(join.channel().source())
                        .map(IpAddress::text)
                        .orElse(null),
                join.channel().group().text(),
                refused,
                reason);
    }

    List<Copy> admitted() {
        return admitted;
    }

    List<Unmatched.UnmetJoin> unmet() {
        return unmet;
    }

    /** Where there is not room for all, those that are served come first, then the higher priority, and then the older. */
    private void admit(Map<Copy, List<Subscription>> copies, double capacityMbps, Predicate<Copy> isServed) {
        List<Copy> ranked = new ArrayList<>(copies.keySet());
        if (capacityMbps < Double.POSITIVE_INFINITY) {
            ranked.sort(Comparator.comparing((Copy copy) -> !isServed.test(copy))
                    .thenComparing(copy -> copy.offer().spec().priority(), Comparator.reverseOrder()));
        }
        double usedMbps = 0;
        for (Copy copy : ranked) {
            double mbps = copy.offer().spec().bandwidthMbps();
            if (usedMbps + mbps <= capacityMbps + BandwidthLedger.SLACK) {
                usedMbps += mbps;
                admitted.add(copy);
            } else {
                refuse(
                        copies.getOrDefault(copy, List.of()).get(0),
                        "group %s would take the port past its capacity of %s Mbit/s"
                                .formatted(quote(copy.offer().group()), Wording.number(capacityMbps)));
            }
        }
    }

    /**
     * The source that the hosts insist on, if they do. One host that names them all takes any. Two hosts that name different
     * ones cannot both be served, since a port gets one copy.
     */
    private @Nullable IpAddress sourceFor(Lineup.Offer offer, List<Subscription> askers) {
        List<Subscription> naming =
                askers.stream().filter(join -> join.channel().source() != null).toList();
        if (naming.isEmpty() || !offer.hasSeveralAddresses()) {
            return null;
        }
        Map<Long, Set<IpAddress>> byHost = new HashMap<>();
        naming.forEach(join -> byHost.computeIfAbsent(join.host(), host -> new HashSet<>())
                .add(Objects.requireNonNull(join.channel().source())));
        if (byHost.values().stream()
                .allMatch(named -> offer.sources().stream().allMatch(source -> source == null || named.contains(source))
                        && named.size() > 1)) {
            return null;
        }
        IpAddress first = naming.stream()
                .map(join -> join.channel().source())
                .filter(source -> byHost.values().stream().allMatch(named -> named.contains(source)))
                .findFirst()
                .orElse(naming.get(0).channel().source());
        naming.stream()
                .filter(join -> !byHost.getOrDefault(join.host(), Set.of()).contains(first))
                .forEach(join ->
                        refuse(join, "another host there gets group " + quote(offer.group()) + " from " + first));
        return first;
    }

    private void refuse(Subscription join, String reason) {
        unmet.add(unmet(node, join, true, reason));
    }
}
