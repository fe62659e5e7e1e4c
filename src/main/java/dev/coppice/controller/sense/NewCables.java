package dev.coppice.controller.sense;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.source.ObservedLink;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.deployment.Setting;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.io.topology.LinkIds;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.status.Unmatched;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of a cable that no link has the ports of. A new link would escape the cost, tags and drain that an
 * operator has given it, so it comes last: after a link that has lost its cable, and after one that was posted just now.
 */
final class NewCables {
    /** How long a link that has been posted may take to show in a description. */
    static final Duration POSTING = Duration.ofMillis(250);

    /** How well one end of a link fits a cable's. */
    private enum Fit {
        OTHER_PORT(0),
        NO_PORT(1),
        SAME_PORT(2);

        /** Above any two ends', since the ports' names are the best proof. */
        static final int SAME_NAMES = 5;

        final int points;

        Fit(int points) {
            this.points = points;
        }
    }

    private final KnownTopology known;
    private final boolean addsLinks;
    private final Predicate<DevicePort> hasHosts;
    private final Runnable describeSoon;
    private final LongSupplier clockNanos;
    private final ControlLog log;
    private final Map<Set<DevicePort>, Long> firstSeenNanos = new HashMap<>();

    /** The names that each link's ports had when it last worked. They outlast a change of numbers. */
    private final Map<String, Set<DevicePort>> lastNames = new HashMap<>();

    private volatile List<Unmatched.UnusedCable> unused = List.of();
    private long askedNanos;

    NewCables(
            KnownTopology known,
            boolean addsLinks,
            Predicate<DevicePort> hasHosts,
            Runnable describeSoon,
            LongSupplier clockNanos,
            ControlLog log) {
        this.known = known;
        this.addsLinks = addsLinks;
        this.hasHosts = hasHosts;
        this.describeSoon = describeSoon;
        this.clockNanos = clockNanos;
        this.log = log;
    }

    void described(long whenAskedNanos) {
        askedNanos = whenAskedNanos;
    }

    /** Any thread may ask. */
    List<Unmatched.UnusedCable> unused() {
        return unused;
    }

    /** Adds the links that it gives a cable to {@code working}. */
    void update(ObservedTopology observed, Map<String, Set<DevicePort>> working) {
        lastNames.keySet().retainAll(known.links.keySet());
        working.forEach((link, ends) -> lastNames.put(link, namesOf(ends, observed)));
        List<ObservedLink> cables = observed.links().stream()
                .filter(cable -> cable.ends().stream()
                        .allMatch(end -> observed.devices().contains(end.device())
                                && observed.faultOf(end).isEmpty()))
                .sorted(Comparator.comparing(ObservedLink::a).thenComparing(ObservedLink::b))
                .toList();
        handOver(cables, observed, working);
        removeDoubles(working);
        Map<DevicePort, Set<DevicePort>> segments = new HashMap<>();
        cables.forEach(cable -> cable.ends()
                .forEach(end ->
                        segments.computeIfAbsent(end, port -> new TreeSet<>()).addAll(cable.ends())));
        Set<Set<DevicePort>> linked = new HashSet<>(working.values());
        List<ObservedLink> unknown =
                cables.stream().filter(cable -> !linked.contains(cable.ends())).toList();
        firstSeenNanos
                .keySet()
                .retainAll(unknown.stream().map(ObservedLink::ends).collect(Collectors.toSet()));
        List<Unmatched.UnusedCable> refused = new ArrayList<>();
        for (ObservedLink cable : unknown) {
            if (isDescribedSince(cable)) {
                place(cable, segments, observed, working)
                        .ifPresent(reason -> refused.add(new Unmatched.UnusedCable(
                                nodeOf(cable.a()),
                                cable.a().port(),
                                nodeOf(cable.b()),
                                cable.b().port(),
                                reason)));
            }
        }
        List<Unmatched.UnusedCable> listed =
                refused.stream().limit(Unmatched.MOST).toList();
        listed.stream()
                .filter(cable -> !unused.contains(cable))
                .forEach(cable -> log.warning("the cable from port %s of %s to port %s of %s is no link: %s"
                        .formatted(cable.aPort(), quote(cable.a()), cable.bPort(), quote(cable.b()), cable.reason())));
        unused = listed;
    }

    private boolean isDescribedSince(ObservedLink cable) {
        long seenNanos = firstSeenNanos.computeIfAbsent(cable.ends(), ends -> {
            describeSoon.run();
            return clockNanos.getAsLong();
        });
        return askedNanos - seenNanos >= POSTING.toNanos();
    }

    /** Returns why the cable is no link, if that lasts. */
    private Optional<String> place(
            ObservedLink cable,
            Map<DevicePort, Set<DevicePort>> segments,
            ObservedTopology observed,
            Map<String, Set<DevicePort>> working) {
        Set<DevicePort> segment = new TreeSet<>(segments.getOrDefault(cable.a(), Set.of()));
        segment.addAll(segments.getOrDefault(cable.b(), Set.of()));
        if (segment.size() > 2) {
            return Optional.of("it is on a shared segment, with "
                    + segment.stream()
                            .limit(Unmatched.MOST_OF_A_PORT)
                            .map(DevicePort::toString)
                            .collect(Collectors.joining(", ")));
        }
        if (cable.ends().stream()
                .anyMatch(end -> known.names().nodeOf(end.device()).isEmpty())) {
            return Optional.of("the node with its switch's id stands for another device");
        }
        if (cable.a().device().equals(cable.b().device())) {
            return Optional.of("both its ends are on one switch");
        }
        LinkUpsert former = formerLinkOf(cable, observed, working.keySet()).orElse(null);
        if (known.links.values().stream().anyMatch(link -> !link.equals(former) && holdsAPortOf(link, cable))) {
            // Probes will set that link down, if it has lost its cable.
            return Optional.empty();
        }
        Optional<DevicePort> withHosts = Stream.of(cable.a(), cable.b())
                .filter(end -> former == null || !hasHad(former, end, observed))
                .filter(hasHosts)
                .findFirst();
        if (withHosts.isPresent()) {
            return Optional.of(withHosts.get() + " has a source or a member, and hosts can pass probes on");
        }
        if (former == null && !addsLinks) {
            return Optional.of("the network lacks it, and " + Setting.CONTROL_ADD_LINKS.key() + " is false");
        }
        LinkUpsert link = former == null ? newLink(cable) : withPorts(former, cable, observed);
        if (former != null) {
            log.info("link %s now has the cable from %s to %s".formatted(quote(link.link()), cable.a(), cable.b()));
        }
        known.send(link);
        working.put(link.link(), cable.ends());
        return Optional.empty();
    }

    /** Whether a port is the link's already, or has the name that one of its ports had. */
    private boolean hasHad(LinkUpsert link, DevicePort end, ObservedTopology observed) {
        return known.portOf(link.a(), link.aPort()).equals(Optional.of(end))
                || known.portOf(link.b(), link.bPort()).equals(Optional.of(end))
                || lastNames.getOrDefault(link.link(), Set.of()).containsAll(namesOf(Set.of(end), observed));
    }

    private List<Fit> fitsOf(LinkUpsert link, ObservedLink cable, ObservedTopology observed) {
        return List.of(fit(link.a(), link.aPort(), cable, observed), fit(link.b(), link.bPort(), cable, observed));
    }

    /** A link that is posted without usable ports gets the cable of one that this has made. */
    private void handOver(List<ObservedLink> cables, ObservedTopology observed, Map<String, Set<DevicePort>> working) {
        for (LinkUpsert link : List.copyOf(known.links.values())) {
            if (!lastNames.containsKey(link.link()) && known.endsOf(link).isEmpty()) {
                cables.stream()
                        .filter(cable -> joins(link, cable)
                                && !fitsOf(link, cable, observed).contains(Fit.OTHER_PORT))
                        .filter(cable -> working.containsValue(cable.ends())
                                && working.entrySet().stream()
                                        .allMatch(user ->
                                                !user.getValue().equals(cable.ends()) || isAsFound(user.getKey())))
                        .findFirst()
                        .ifPresent(cable -> {
                            known.send(withPorts(link, cable, observed));
                            working.put(link.link(), cable.ends());
                        });
            }
        }
    }

    private boolean joins(LinkUpsert link, ObservedLink cable) {
        List<String> nodes = List.of(nodeOf(cable.a()), nodeOf(cable.b()));
        return nodes.contains(link.a()) && nodes.contains(link.b());
    }

    private boolean holdsAPortOf(LinkUpsert link, ObservedLink cable) {
        return !known.downLinks.contains(link.link())
                && !known.downNodes.contains(link.a())
                && !known.downNodes.contains(link.b())
                && !Collections.disjoint(known.endsOf(link), cable.ends());
    }

    /** Of the links between its nodes that have no cable, the one that has most in common with it. */
    private Optional<LinkUpsert> formerLinkOf(ObservedLink cable, ObservedTopology observed, Set<String> working) {

        Set<DevicePort> names = namesOf(cable.ends(), observed);
        ToIntFunction<LinkUpsert> likeness = link -> fitsOf(link, cable, observed).stream()
                        .mapToInt(fit -> fit.points)
                        .sum()
                + (names.equals(lastNames.get(link.link())) ? Fit.SAME_NAMES : 0);
        // One port that is the same will do, and so will two that are gone or were never given.
        return known.links.values().stream()
                .filter(link -> !working.contains(link.link()) && joins(link, cable))
                .filter(link -> likeness.applyAsInt(link) >= Fit.SAME_PORT.points)
                .max(Comparator.comparingInt(likeness));
    }

    private Fit fit(String node, @Nullable String port, ObservedLink cable, ObservedTopology observed) {
        return known.portOf(node, port)
                .filter(end -> !observed.ports().containsKey(end.device())
                        || observed.stateOf(end).isPresent())
                .map(end -> cable.ends().contains(end) ? Fit.SAME_PORT : Fit.OTHER_PORT)
                .orElse(Fit.NO_PORT);
    }

    /** A link that is just as this would have made it gives way to an operator's on the same ports. */
    private void removeDoubles(Map<String, Set<DevicePort>> working) {
        Map<Set<DevicePort>, String> byCable = new HashMap<>();
        Map.copyOf(working).forEach((id, ends) -> {
            String other = byCable.put(ends, id);
            if (other != null && isAsFound(id) != isAsFound(other)) {
                String own = isAsFound(id) ? id : other;
                byCable.put(ends, own.equals(id) ? other : id);
                log.info("link %s is removed, since %s has its ports"
                        .formatted(quote(own), quote(own.equals(id) ? other : id)));
                working.remove(own);
                known.send(new LinkRemove(own));
            }
        });
    }

    private boolean isAsFound(String id) {
        LinkUpsert link = Objects.requireNonNull(known.links.get(id));
        return addsLinks
                && !known.drainedLinks.contains(id)
                && Stream.of(link.aPort(), link.bPort()).allMatch(port -> port != null && PortNames.isNumber(port))
                && link.equals(named(link.a(), link.aPort(), link.b(), link.bPort(), link.capacityMbps(), Set.of()));
    }

    private LinkUpsert newLink(ObservedLink cable) {
        return named(
                nodeOf(cable.a()),
                cable.a().port(),
                nodeOf(cable.b()),
                cable.b().port(),
                cable.capacityMbps(),
                known.links.keySet());
    }

    private static LinkUpsert named(
            String a,
            @Nullable String aPort,
            String b,
            @Nullable String bPort,
            @Nullable Double capacityMbps,
            Set<String> taken) {
        Function<String, LinkUpsert> link = id -> new LinkUpsert(id, a, b, 1, 0, capacityMbps, aPort, bPort, List.of());
        return link.apply(new LinkIds(taken).next(link.apply("new")));
    }

    private LinkUpsert withPorts(LinkUpsert link, ObservedLink cable, ObservedTopology observed) {
        return new LinkUpsert(
                link.link(),
                link.a(),
                link.b(),
                link.cost(),
                link.delayMs(),
                link.capacityMbps(),
                portAt(link.a(), link.aPort(), cable, observed),
                portAt(link.b(), link.bPort(), cable, observed),
                link.tags(),
                link.risks(),
                link.reverse());
    }

    /** A port that is the same keeps its spelling. */
    private @Nullable String portAt(
            String node, @Nullable String given, ObservedLink cable, ObservedTopology observed) {
        return fit(node, given, cable, observed) == Fit.SAME_PORT
                ? given
                : (nodeOf(cable.a()).equals(node) ? cable.a() : cable.b()).port();
    }

    private static Set<DevicePort> namesOf(Set<DevicePort> ends, ObservedTopology observed) {
        return ends.stream()
                .map(end -> observed.stateOf(end)
                        .map(state -> new DevicePort(end.device(), state.name()))
                        .orElse(end))
                .collect(Collectors.toSet());
    }

    private String nodeOf(DevicePort port) {
        return known.names().nodeOf(port.device()).orElse(port.device());
    }
}
