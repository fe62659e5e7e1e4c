package dev.coppice.io.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Joins each one-way link with its opposite, in the order of the file. */
final class Pairing {
    private Pairing() {}

    static List<Cable> join(List<Cable> cables, Consumer<String> warnings) {
        List<Cable> joined = new ArrayList<>();
        Map<List<String>, Set<Integer>> waiting = new HashMap<>();
        Mentions unequal = new Mentions();
        Mentions doubled = new Mentions();
        for (Cable cable : cables) {
            Set<Integer> opposite =
                    waiting.getOrDefault(List.of(cable.link().b(), cable.link().a()), Set.of());
            Integer match = cable.direction() == RawGraph.Direction.TWO_WAY
                    ? null
                    : opposite.stream()
                            .filter(index -> joined.get(index).isMirroredBy(cable))
                            .findFirst()
                            .orElse(null);
            if (match == null) {
                if (cable.direction() != RawGraph.Direction.TWO_WAY) {
                    waiting.computeIfAbsent(
                                    List.of(cable.link().a(), cable.link().b()), ends -> new LinkedHashSet<>())
                            .add(joined.size());
                }
                joined.add(cable);
                continue;
            }
            opposite.remove(match);
            Cable first = joined.get(match);
            joined.set(match, first.joinedWith(cable));
            if (first.link().cost() != cable.link().cost()) {
                unequal.add(first.place() + " with " + cable.place());
            } else if (cable.direction() == RawGraph.Direction.UNSTATED) {
                doubled.add(first.place() + " with " + cable.place());
            }
        }
        Mentions lone = new Mentions();
        joined.stream()
                .filter(cable -> cable.direction() == RawGraph.Direction.ONE_WAY)
                .forEach(cable -> lone.add(cable.place()));
        unequal.report("opposite links whose costs differ become one, at the higher cost", warnings);
        doubled.report("opposite rows become one link, unless they have different ids or ports", warnings);
        lone.report("one-way links with no opposite are used in both directions", warnings);
        return joined;
    }
}
