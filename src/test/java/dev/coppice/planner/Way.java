package dev.coppice.planner;

import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.SourceTree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a plan leads the stream to one member. */
record Way(String source, String node, List<Hop> hops) {
    /** By member. */
    static Map<String, Way> allOf(Plan plan) {
        Map<String, Way> ways = new TreeMap<>();
        for (SourceTree tree : plan == null ? List.<SourceTree>of() : plan.trees()) {
            Map<String, List<Hop>> toNode = new HashMap<>(Map.of(tree.source(), List.of()));
            for (Hop hop : tree.links()) {
                toNode.put(
                        hop.to(),
                        Stream.concat(toNode.get(hop.from()).stream(), Stream.of(hop))
                                .toList());
            }
            tree.members()
                    .forEach(member -> ways.put(
                            member.member(), new Way(tree.source(), member.node(), toNode.get(member.node()))));
        }
        return ways;
    }

    Set<String> nodes() {
        return Stream.concat(Stream.of(source), hops.stream().map(Hop::to))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    Set<String> links() {
        return hops.stream().map(Hop::link).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Ports may change while the path stays. */
    boolean isSameAs(Way other) {
        return source.equals(other.source)
                && nodes().equals(other.nodes())
                && links().equals(other.links())
                && node.equals(other.node);
    }
}
