package dev.coppice.bench.planner;

import dev.coppice.bench.planner.Situation.Group;
import dev.coppice.event.Action;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Judges any way of routing by the paths that members get. It knows only the events and the trees' arcs. */
public final class Viewers {
    private final Atlas atlas;
    private final ArcWeights delays;
    private final Situation situation;

    /** By group and member, the arcs to each that is served, from its end. */
    private final Map<String, Map<String, List<Integer>>> paths = new HashMap<>();

    public Viewers(List<LinkUpsert> links) {
        atlas = new Atlas(links);
        situation = new Situation(atlas);
        boolean timed = links.stream().anyMatch(link -> link.delayMs() > 0);
        delays = arc -> situation.down().get(Graph.edgeOf(arc))
                ? Double.POSITIVE_INFINITY
                : timed ? links.get(Graph.edgeOf(arc)).delayMs() : atlas.graph().arcCost(arc);
    }

    public void apply(Action action) {
        situation.apply(action);
    }

    /** Takes each group's tree as it is now, and returns how many members have left a path that still works. */
    public int countMoved(Function<String, BitSet> treeOf) {
        int moved = 0;
        for (Map.Entry<String, Group> entry : situation.groups().entrySet()) {
            Group group = entry.getValue();
            Map<String, List<Integer>> before = paths.getOrDefault(entry.getKey(), Map.of());
            paths.put(entry.getKey(), pathsOf(group, treeOf.apply(entry.getKey())));
            for (Map.Entry<String, List<Integer>> now :
                    paths.get(entry.getKey()).entrySet()) {
                List<Integer> old = before.getOrDefault(now.getKey(), now.getValue());
                if (!old.equals(now.getValue())
                        && old.stream().map(Graph::edgeOf).noneMatch(situation.down()::get)) {
                    moved++;
                }
            }
        }
        return moved;
    }

    /** The served members' total delay over the least that they could have. If no link has one, cost stands in. */
    public double stretch() {
        Dijkstra search = new Dijkstra(atlas.graph());
        double actual = 0;
        double least = 0;
        for (Map.Entry<String, Group> entry : situation.groups().entrySet()) {
            Group group = entry.getValue();
            search.runFrom(group.source(), delays);
            for (Map.Entry<String, List<Integer>> path :
                    paths.get(entry.getKey()).entrySet()) {
                actual += path.getValue().stream().mapToDouble(delays::of).sum();
                least += search.distance(group.members().get(path.getKey()));
            }
        }
        return actual / least;
    }

    private Map<String, List<Integer>> pathsOf(Group group, BitSet tree) {
        Map<Integer, Integer> arcInto = new HashMap<>();
        tree.stream().forEach(arc -> arcInto.put(atlas.graph().head(arc), arc));
        Map<String, List<Integer>> found = new HashMap<>();
        group.members().forEach((member, vertex) -> {
            List<Integer> path = new ArrayList<>();
            for (Integer arc = arcInto.get(vertex);
                    arc != null;
                    arc = arcInto.get(atlas.graph().tail(arc))) {
                path.add(arc);
            }
            if (!path.isEmpty()) {
                found.put(member, path);
            }
        });
        return found;
    }
}
