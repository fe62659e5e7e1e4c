package dev.coppice.controller.sense;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.source.ObservedLink;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.net.DevicePort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets the network's links up and down as their cables are seen, and says why it holds one down. */
final class LinkStates {
    private final KnownTopology known;
    private final ControlLog log;
    private final Map<String, String> reasons = new HashMap<>();

    LinkStates(KnownTopology known, ControlLog log) {
        this.known = known;
        this.log = log;
    }

    /**
     * Sets down what has failed, and returns the links that work, each with its ends.
     *
     * @param restates whether to send a reason that has changed, as it does for a moment when a cable's two ends come or go
     */
    Map<String, Set<DevicePort>> cut(ObservedTopology observed, boolean restates) {
        Set<Set<DevicePort>> cables =
                observed.links().stream().map(ObservedLink::ends).collect(Collectors.toSet());
        Map<String, Set<DevicePort>> working = new LinkedHashMap<>();
        Map<DevicePort, String> users = new HashMap<>();
        // Of the links on a shared segment, one that is up stays so.
        List<LinkUpsert> links = new ArrayList<>(known.links.values());
        links.sort(Comparator.comparing(link -> known.downLinks.contains(link.link())));
        for (LinkUpsert link : links) {
            List<DevicePort> ends = known.endsOf(link);
            Set<DevicePort> cable = Set.copyOf(ends);
            if (!cables.contains(cable)) {
                whyCut(link, ends, observed).ifPresent(reason -> holdDown(link.link(), reason, restates));
                continue;
            }
            Optional<DevicePort> shared = ends.stream()
                    .filter(end -> users.containsKey(end) && !cable.equals(working.get(users.get(end))))
                    .findFirst();
            if (shared.isPresent()) {
                holdDown(link.link(), shared.get() + " is on a shared segment, and carries another link", restates);
            } else {
                working.put(link.link(), cable);
                ends.forEach(end -> users.put(end, link.link()));
            }
        }
        reasons.keySet().retainAll(known.links.keySet());
        return working;
    }

    void restore(Set<String> working) {
        for (String link : working) {
            if (known.downLinks.contains(link)) {
                reasons.remove(link);
                log.info("link " + quote(link) + " works again");
                known.send(new LinkUp(link));
            }
        }
    }

    private Optional<String> whyCut(LinkUpsert link, List<DevicePort> ends, ObservedTopology observed) {
        if (ends.isEmpty()) {
            return unknownPort(link.a(), link.aPort(), observed)
                    .or(() -> unknownPort(link.b(), link.bPort(), observed));
        }
        if (!observed.isCut().test(ends.get(0), ends.get(1))) {
            return Optional.empty();
        }
        Stream<String> faults = ends.stream()
                .filter(end -> observed.devices().contains(end.device()))
                .flatMap(end -> observed.faultOf(end).map(fault -> end + " " + fault).stream());
        return faults.findFirst()
                .or(() -> Optional.of("no probe passes both ways between " + ends.get(0) + " and " + ends.get(1)));
    }

    private Optional<String> unknownPort(String node, @Nullable String port, ObservedTopology observed) {
        String device = known.names().deviceOf(node);
        return port != null
                        && observed.ports().containsKey(device)
                        && known.portOf(node, port).isEmpty()
                ? Optional.of(device + " has no port " + quote(port))
                : Optional.empty();
    }

    private void holdDown(String link, String reason, boolean restates) {
        if (!known.downLinks.contains(link) || (restates && !reason.equals(reasons.get(link)))) {
            reasons.put(link, reason);
            known.send(new LinkDown(link, Reasons.fitted(reason)));
            log.warning("link " + quote(link) + " is down: " + reason);
        }
    }
}
