package dev.coppice.io.topology;

import dev.coppice.event.Reverse;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.io.topology.raw.RawGraph;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;

/** Recognises the links of a file among those that a network has already. */
final class LinkMatching {
    private LinkMatching() {}

    /**
     * Parallel links without ports are numbered in the file's order, which shifts when one is taken out. So each link that
     * is there already keeps the id that it has, and the rest are numbered around them.
     */
    static Map<String, String> ids(List<LinkUpsert> current, List<LinkUpsert> wanted) {
        Map<Boolean, List<LinkUpsert>> byNaming =
                wanted.stream().collect(Collectors.partitioningBy(LinkIds::isGenerated));
        List<LinkUpsert> generated = byNaming.getOrDefault(true, List.of());
        Set<String> taken = byNaming.getOrDefault(false, List.of()).stream()
                .map(LinkUpsert::link)
                .collect(Collectors.toCollection(HashSet::new));
        Map<LinkUpsert, Queue<String>> unclaimed = new HashMap<>();
        current.stream()
                .filter(link -> LinkIds.isGenerated(link) && !taken.contains(link.link()))
                .sorted(Comparator.comparing(LinkUpsert::link))
                .forEach(link -> unclaimed
                        .computeIfAbsent(essence(link), same -> new ArrayDeque<>())
                        .add(link.link()));
        Map<String, String> ids = new HashMap<>();
        for (LinkUpsert link : generated) {
            Queue<String> same = unclaimed.get(essence(link));
            if (same != null && !same.isEmpty()) {
                ids.put(link.link(), same.remove());
            }
        }
        taken.addAll(ids.values());
        generated.stream()
                .filter(link -> !ids.containsKey(link.link()) && taken.add(link.link()))
                .forEach(link -> ids.put(link.link(), link.link()));
        LinkIds free = new LinkIds(taken);
        generated.forEach(link -> ids.computeIfAbsent(link.link(), id -> free.next(link)));
        return ids;
    }

    /** A link without its id and risks, and without the choice of which end is named first. */
    static LinkUpsert essence(LinkUpsert link) {
        Reverse stated = Objects.requireNonNullElse(link.reverse(), new Reverse(null, null, null));
        Cable.Way forth = new Cable.Way(link.cost(), link.delayMs(), link.capacityMbps());
        Cable cable = new Cable(
                new Cable.End(link.a(), link.aPort()),
                new Cable.End(link.b(), link.bPort()),
                null,
                null,
                RawGraph.Direction.TWO_WAY,
                forth,
                new Cable.Way(stated.cost(), stated.delayMs(), stated.capacityMbps()).or(forth),
                link.tags().stream().sorted().toList(),
                null,
                ElementState.UNSTATED,
                "");
        return (link.a().compareTo(link.b()) <= 0 ? cable : cable.turned()).toUpsert(link.cost());
    }
}
