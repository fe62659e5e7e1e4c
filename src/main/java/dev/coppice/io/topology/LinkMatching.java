package dev.coppice.io.topology;

import dev.coppice.event.TopologyAction.LinkUpsert;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Recognises the links of a file among those that a network has already. A link that the file gives an id has that id. */
final class LinkMatching {
    private static final int MOST_COMPARED = 200;

    private final List<LinkUpsert> current;
    private final List<LinkUpsert> generated;
    private final Set<String> taken = new HashSet<>();
    private final Map<String, String> ids = new HashMap<>();

    private LinkMatching(List<LinkUpsert> current, List<LinkUpsert> wanted) {
        this.current =
                current.stream().sorted(Comparator.comparing(LinkUpsert::link)).toList();
        generated = wanted.stream().filter(LinkIds::isGenerated).toList();
        wanted.stream().filter(link -> !LinkIds.isGenerated(link)).forEach(link -> taken.add(link.link()));
    }

    /**
     * The id in the network for each id that was made up for the file.
     *
     * @param open the fields of a link in which it may differ from the network's and yet be unchanged
     * @param byEnds whether a link may be one that the network has under quite another id, as from another file
     */
    static Map<String, String> ids(
            List<LinkUpsert> current,
            List<LinkUpsert> wanted,
            Function<LinkUpsert, Set<LinkField>> open,
            boolean byEnds) {
        LinkMatching matching = new LinkMatching(current, wanted);
        matching.generated.stream()
                .collect(Collectors.groupingBy(open, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparingInt(alike -> alike.getKey().size()))
                .forEach(alike -> matching.matchUnchanged(alike.getValue(), alike.getKey()));
        Set<String> known = current.stream().map(LinkUpsert::link).collect(Collectors.toSet());
        matching.unmatched()
                .filter(link -> known.contains(link.link()))
                .forEach(link -> matching.claim(link, link.link()));
        if (byEnds) {
            // The surest come first, so that a link that may be any does not take another's.
            matching.matchByEnds((one, old) -> one.hasPorts() && old.hasPorts() && one.mayHavePortsOf(old));
            matching.matchByEnds(LinkMatching::shareAPort);
            matching.matchByEnds(Cable::mayHavePortsOf);
        }
        matching.unmatched().forEach(link -> matching.claim(link, link.link()));
        LinkIds free = new LinkIds(matching.taken);
        matching.unmatched().forEach(link -> matching.claim(link, free.next(link)));
        return matching.ids;
    }

    /** A link without its id and some fields, and without the choice of which end, tag or risk is named first. */
    static LinkUpsert essence(LinkUpsert link, Set<LinkField> without) {
        Cable cable = Cable.of(link);
        Cable plain = new Cable(
                cable.a(),
                cable.b(),
                null,
                null,
                cable.direction(),
                cable.forth().taking(without, Cable.Way.UNKNOWN),
                cable.back().taking(without, Cable.Way.UNKNOWN),
                without.contains(LinkField.TAGS)
                        ? null
                        : link.tags().stream().sorted().toList(),
                without.contains(LinkField.RISKS)
                        ? null
                        : link.risks().stream().sorted().toList(),
                cable.state(),
                "");
        return (link.a().compareTo(link.b()) <= 0 ? plain : plain.turned()).toUpsert();
    }

    /**
     * Parallel links without ports are numbered in the file's order, which shifts when one is taken out. So each link that
     * is there already keeps the id that it has, and the rest are numbered around them.
     */
    private void matchUnchanged(List<LinkUpsert> links, Set<LinkField> open) {
        Map<LinkUpsert, Queue<String>> same = new HashMap<>();
        unclaimed()
                .filter(LinkIds::isGenerated)
                .forEach(old -> same.computeIfAbsent(essence(old, open), none -> new ArrayDeque<>())
                        .add(old.link()));
        for (LinkUpsert link : same.isEmpty() ? List.<LinkUpsert>of() : links) {
            Queue<String> unused = same.get(essence(link, open));
            if (unused != null && !unused.isEmpty()) {
                claim(link, unused.remove());
            }
        }
    }

    /** A port holds one cable, whatever a neighbour table calls the port at its other end. */
    private static boolean shareAPort(Cable one, Cable old) {
        return areOnePort(one.a(), old.a()) || areOnePort(one.b(), old.b());
    }

    private static boolean areOnePort(Cable.End one, Cable.End other) {
        return one.port() != null && other.port() != null && InterfaceNames.agree(one.port(), other.port());
    }

    private void matchByEnds(BiPredicate<Cable, Cable> areOne) {
        Map<Set<String>, Set<LinkUpsert>> between = unclaimed()
                .collect(Collectors.groupingBy(LinkMatching::nodes, Collectors.toCollection(LinkedHashSet::new)));
        unmatched().forEach(link -> {
            Set<LinkUpsert> candidates = between.getOrDefault(nodes(link), Set.of());
            Cable cable = Cable.of(link);
            candidates.stream()
                    .limit(MOST_COMPARED)
                    .filter(old -> areOne.test(cable, Cable.of(old).along(cable)))
                    .findFirst()
                    .ifPresent(old -> {
                        candidates.remove(old);
                        claim(link, old.link());
                    });
        });
    }

    private void claim(LinkUpsert link, String id) {
        if (taken.add(id)) {
            ids.put(link.link(), id);
        }
    }

    private Stream<LinkUpsert> unmatched() {
        return generated.stream().filter(link -> !ids.containsKey(link.link()));
    }

    private Stream<LinkUpsert> unclaimed() {
        return current.stream().filter(link -> !taken.contains(link.link()));
    }

    private static Set<String> nodes(LinkUpsert link) {
        return Set.of(link.a(), link.b());
    }
}
