package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.RawGraph.Direction;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Joins the accounts of one cable: a one-way link with its opposite, and a row with its reverse or its repeat. */
final class Pairing {
    /** Keeps a file with a great many links between two nodes from taking quadratic time. */
    private static final int MOST_COMPARED = 2000;

    private final List<Cable> joined = new ArrayList<>();
    /** Positions in {@link #joined}: of links with both ports by their ends, and of the unpaired by their nodes. */
    private final Map<List<String>, List<Integer>> byPorts = new HashMap<>();

    private final Map<List<String>, Set<Integer>> unpaired = new HashMap<>();
    private final Map<String, Integer> byId = new HashMap<>();
    private final Map<String, String> opposites = new HashMap<>();
    private final Mentions doubled = new Mentions();
    private final Mentions repeated = new Mentions();

    private final Mentions halfPriced = new Mentions();

    private Pairing() {}

    static List<Cable> join(List<Cable> cables, Consumer<String> warnings) {
        Pairing pairing = new Pairing();
        pairing.findDeclaredPairs(cables, warnings);
        cables.forEach(pairing::add);
        pairing.report(warnings);
        return pairing.joined.stream().map(Cable::completed).toList();
    }

    /** Gives both links of each pair that the file declares, from either side, a place in {@link #opposites}. */
    private void findDeclaredPairs(List<Cable> cables, Consumer<String> warnings) {
        Map<String, Cable> given = new HashMap<>();
        cables.stream().filter(cable -> cable.givenId() != null).forEach(cable -> given.put(cable.givenId(), cable));
        Mentions wrong = new Mentions();
        for (Cable cable : cables) {
            String id = cable.givenId();
            String opposite = cable.oppositeId();
            if (id == null || opposite == null || opposite.equals(opposites.get(id))) {
                continue;
            }
            Cable back = given.get(opposite);
            if (back == null
                    || !nodes(back.turned()).equals(nodes(cable))
                    || opposites.containsKey(id)
                    || opposites.containsKey(opposite)) {
                wrong.add(cable.place());
            } else {
                opposites.put(id, opposite);
                opposites.put(opposite, id);
            }
        }
        wrong.report("an opposite-link that is missing, taken, or between other nodes is passed over", warnings);
    }

    private void add(Cable cable) {
        String opposite = opposites.get(cable.givenId());
        Integer mirror = opposite == null ? mirrorOf(cable) : byId.get(opposite);
        Integer repeat = mirror == null && opposite == null ? repeatOf(cable) : null;
        if (mirror != null) {
            Cable first = joined.get(mirror);
            joined.set(mirror, first.with(cable.turned(), Direction.TWO_WAY));
            unpaired.getOrDefault(nodes(first), new HashSet<>()).remove(mirror);
            if (first.forth().cost() != null
                    && cable.forth().cost() == null
                    && first.back().cost() == null) {
                halfPriced.add(cable.place());
            }
            if (cable.direction() == Direction.UNSTATED && !(cable.hasPorts() && first.hasPorts())) {
                doubled.add(first.place() + " with " + cable.place());
            }
        } else if (repeat != null) {
            repeated.add(cable.place());
            Cable first = joined.get(repeat);
            joined.set(
                    repeat,
                    first.with(first.a().node().equals(cable.a().node()) ? cable : cable.turned(), first.direction()));
        } else {
            if (opposite != null) {
                byId.put(cable.givenId(), joined.size());
            } else if (cable.direction() != Direction.TWO_WAY) {
                unpaired.computeIfAbsent(nodes(cable), ends -> new LinkedHashSet<>())
                        .add(joined.size());
                if (cable.hasPorts()) {
                    byPorts.computeIfAbsent(ports(cable), ends -> new ArrayList<>())
                            .add(joined.size());
                }
            }
            joined.add(cable);
        }
    }

    private @Nullable Integer mirrorOf(Cable cable) {
        Cable turned = cable.turned();
        Set<Integer> waiting = unpaired.getOrDefault(nodes(turned), Set.of());
        if (cable.direction() == Direction.TWO_WAY || waiting.isEmpty()) {
            return null;
        }
        return Stream.concat(
                        withSamePorts(turned).filter(waiting::contains),
                        waiting.stream().limit(MOST_COMPARED))
                .filter(index -> {
                    Cable first = joined.get(index);
                    // Two rows that each know their own port are the accounts of two neighbours, whatever their ids.
                    boolean portsProve = first.a().port() != null
                            && (turned.a().port() != null || turned.b().port() != null);
                    return first.mayHavePortsOf(turned)
                            && (cable.direction() == Direction.ONE_WAY || portsProve || first.mayHaveIdOf(cable));
                })
                .findFirst()
                .orElse(null);
    }

    /** Two protocols may each report a neighbour. Different ids mean circuits that share their ports. */
    private @Nullable Integer repeatOf(Cable cable) {
        return Stream.of(cable, cable.turned())
                .filter(row -> row.direction() == Direction.UNSTATED)
                .flatMap(row -> withSamePorts(row)
                        .filter(index -> row.mayHavePortsOf(joined.get(index)) && row.mayHaveIdOf(joined.get(index))))
                .findFirst()
                .orElse(null);
    }

    private Stream<Integer> withSamePorts(Cable cable) {
        return cable.hasPorts()
                ? byPorts.getOrDefault(ports(cable), List.of()).stream().limit(MOST_COMPARED)
                : Stream.empty();
    }

    private void report(Consumer<String> warnings) {
        Mentions lone = new Mentions();
        Mentions shared = new Mentions();
        Set<Cable.End> used = new HashSet<>();
        for (Cable cable : joined) {
            if (cable.direction() == Direction.ONE_WAY) {
                lone.add(cable.place());
            }
            if (cable.forth().cost() == null && cable.back().cost() != null) {
                halfPriced.add(cable.place());
            }
            for (Cable.End end : List.of(cable.a(), cable.b())) {
                if (end.port() != null && !used.add(end) && cable.direction() == Direction.UNSTATED) {
                    shared.add(Wording.quote(end.node() + " " + end.port()) + " at " + cable.place());
                }
            }
        }
        doubled.report("opposite rows become one link, unless they have different ids or ports", warnings);
        repeated.report("rows that repeat a link, port for port, add no second one", warnings);
        shared.report("a port is in several links, and each has its full capacity", warnings);
        halfPriced.report("a direction without a cost is given that of the other", warnings);
        lone.report("one-way links with no opposite are used in both directions", warnings);
    }

    private static List<String> nodes(Cable cable) {
        return List.of(cable.a().node(), cable.b().node());
    }

    private static List<String> ports(Cable cable) {
        return List.of(
                cable.a().node(),
                InterfaceNames.position(String.valueOf(cable.a().port())),
                cable.b().node(),
                InterfaceNames.position(String.valueOf(cable.b().port())));
    }
}
