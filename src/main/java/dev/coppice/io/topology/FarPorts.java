package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A neighbour table gives the far port as the neighbour announced it, which may be a path such as "bridge/bond1/ether2",
 * an index, a MAC address or a description. Where the neighbour has a row for the same cable, this puts the name from that
 * row in its place, so that {@link Pairing} finds the two rows to be one link.
 */
final class FarPorts {
    private static final int MOST_COMPARED = 100;
    private static final Set<String> NUMBERED = Set.of(InterfaceNames.shape("1"));

    private final List<Cable> cables;
    /** The shapes of the names that each device gives its own ports. */
    private final Map<String, Set<String>> ownShapes = new HashMap<>();

    private final Mentions renamed = new Mentions();
    private final Mentions guessed = new Mentions();

    private FarPorts(List<Cable> cables) {
        this.cables = new ArrayList<>(cables);
    }

    static List<Cable> named(List<Cable> cables, Consumer<String> warnings) {
        FarPorts ports = new FarPorts(cables);
        Map<List<String>, List<Integer>> byNodes = new LinkedHashMap<>();
        Map<List<?>, Integer> firsts = new HashMap<>();
        Map<Integer, Integer> repeats = new HashMap<>();
        for (int row = 0; row < cables.size(); row++) {
            Cable cable = cables.get(row);
            if (cable.direction() == RawGraph.Direction.UNSTATED && cable.hasPorts()) {
                Integer first = firsts.putIfAbsent(Arrays.asList(cable.a(), cable.b(), cable.givenId()), row);
                if (first != null) {
                    repeats.put(row, first);
                    continue;
                }
                List<String> nodes = List.of(
                        NodeSpellings.stem(cable.a().node()),
                        NodeSpellings.stem(cable.b().node()));
                byNodes.computeIfAbsent(nodes, none -> new ArrayList<>()).add(row);
                ports.ownShapes
                        .computeIfAbsent(nodes.get(0), none -> new HashSet<>())
                        .add(InterfaceNames.shape(ports.own(row)));
            }
        }
        byNodes.forEach((nodes, forth) -> {
            List<Integer> back = byNodes.get(List.of(nodes.get(1), nodes.get(0)));
            if (back != null && nodes.get(0).compareTo(nodes.get(1)) < 0) {
                ports.match(forth, back);
            }
        });
        repeats.forEach((row, first) -> ports.cables.set(
                row, cables.get(row).endingAt(ports.cables.get(first).b())));
        ports.renamed.report("a far port is given the name that its own device has for it", warnings);
        ports.guessed.report("parallel cables whose far ports have no names are paired in the file's order", warnings);
        return ports.cables;
    }

    /** Takes the rows of two devices about each other. */
    private void match(List<Integer> forth, List<Integer> back) {
        Map<Integer, Integer> names = new HashMap<>();
        findNamed(forth, back, names);
        findNamed(back, forth, names);
        Map<Integer, Integer> namedBy = new HashMap<>();
        names.forEach((row, other) -> namedBy.put(other, row));
        for (int row : Stream.concat(forth.stream(), back.stream()).toList()) {
            // A port holds one cable, so it is enough that one of the two rows names the other's port.
            Integer other = namedBy.get(row);
            if (!names.containsKey(row) && other != null && (isForeign(row) || idsAgree(row, other))) {
                rename(row, other);
            }
        }
        Predicate<Integer> isLeft = row -> !names.containsKey(row) && !namedBy.containsKey(row) && isForeign(row);
        List<Integer> left = forth.stream().filter(isLeft).toList();
        List<Integer> leftBack = back.stream().filter(isLeft).toList();
        for (int i = 0; i < Math.min(left.size(), leftBack.size()); i++) {
            if (idsAgree(left.get(i), leftBack.get(i))) {
                rename(left.get(i), leftBack.get(i));
                rename(leftBack.get(i), left.get(i));
                if (left.size() + leftBack.size() > 2) {
                    guessed.add(cables.get(left.get(i)).place());
                }
            }
        }
    }

    /** Notes for each row the opposite one whose own port it names, by itself or as a step of a path. */
    private void findNamed(List<Integer> rows, List<Integer> opposite, Map<Integer, Integer> names) {
        Map<String, List<Integer>> byPosition =
                opposite.stream().collect(Collectors.groupingBy(row -> InterfaceNames.position(own(row))));
        for (int row : rows) {
            InterfaceNames.tails(far(row))
                    .flatMap(name -> byPosition.getOrDefault(InterfaceNames.position(name), List.of()).stream()
                            .limit(MOST_COMPARED)
                            .filter(other -> InterfaceNames.agree(own(other), name)))
                    .findFirst()
                    .ifPresent(other -> {
                        names.put(row, other);
                        if (!InterfaceNames.agree(own(other), far(row))) {
                            rename(row, other);
                        }
                    });
        }
    }

    private void rename(int row, int opposite) {
        Cable cable = cables.get(row);
        renamed.add(Wording.quote(far(row)) + " at " + cable.place());
        cables.set(row, cable.endingAt(new Cable.End(cable.b().node(), own(opposite))));
    }

    /** Whether the far port cannot be what its device calls it in its own rows, which may give only numbers. */
    private boolean isForeign(int row) {
        Set<String> shapes =
                ownShapes.getOrDefault(NodeSpellings.stem(cables.get(row).b().node()), Set.of());
        return !shapes.contains(InterfaceNames.shape(far(row)))
                && (shapes.equals(NUMBERED) || !InterfaceNames.isUsual(far(row)));
    }

    private boolean idsAgree(int row, int other) {
        return cables.get(row).mayHaveIdOf(cables.get(other));
    }

    private String own(int row) {
        return Objects.requireNonNull(cables.get(row).a().port());
    }

    private String far(int row) {
        return Objects.requireNonNull(cables.get(row).b().port());
    }
}
