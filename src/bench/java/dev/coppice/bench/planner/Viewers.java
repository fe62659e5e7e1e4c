package dev.coppice.bench.planner;

import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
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
    private static final class Group {
        final int source;
        final Map<String, Integer> members = new HashMap<>();

        /** The arcs to each served member, from its end. */
        Map<String, List<Integer>> paths = Map.of();

        Group(int source) {
            this.source = source;
        }
    }

    private final Atlas atlas;
    private final ArcWeights delays;
    private final Map<String, Group> groups = new HashMap<>();
    private final BitSet down = new BitSet();

    public Viewers(List<LinkUpsert> links) {
        atlas = new Atlas(links);
        boolean timed = links.stream().anyMatch(link -> link.delayMs() > 0);
        delays = arc -> down.get(Graph.edgeOf(arc))
                ? Double.POSITIVE_INFINITY
                : timed ? links.get(Graph.edgeOf(arc)).delayMs() : atlas.graph().arcCost(arc);
    }

    public void apply(Action action) {
        if (action instanceof GroupUpsert spec) {
            groups.put(
                    spec.group(), new Group(atlas.vertex(spec.sources().get(0).node())));
        } else if (action instanceof MemberJoin join) {
            groups.get(join.group())
                    .members
                    .put(join.member(), atlas.vertex(join.attachments().get(0).node()));
        } else if (action instanceof MemberLeave leave) {
            groups.get(leave.group()).members.remove(leave.member());
        } else if (action instanceof LinkDown link) {
            down.set(atlas.edge(link.link()));
        } else if (action instanceof LinkUp link) {
            down.clear(atlas.edge(link.link()));
        }
    }

    /** Takes each group's tree as it is now, and returns how many members have left a path that still works. */
    public int countMoved(Function<String, BitSet> treeOf) {
        int moved = 0;
        for (Map.Entry<String, Group> entry : groups.entrySet()) {
            Group group = entry.getValue();
            Map<String, List<Integer>> before = group.paths;
            group.paths = paths(group, treeOf.apply(entry.getKey()));
            for (Map.Entry<String, List<Integer>> now : group.paths.entrySet()) {
                List<Integer> old = before.getOrDefault(now.getKey(), now.getValue());
                if (!old.equals(now.getValue())
                        && old.stream().map(Graph::edgeOf).noneMatch(down::get)) {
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
        for (Group group : groups.values()) {
            search.runFrom(group.source, delays);
            for (Map.Entry<String, List<Integer>> path : group.paths.entrySet()) {
                actual += path.getValue().stream().mapToDouble(delays::of).sum();
                least += search.distance(group.members.get(path.getKey()));
            }
        }
        return actual / least;
    }

    private Map<String, List<Integer>> paths(Group group, BitSet tree) {
        Map<Integer, Integer> arcInto = new HashMap<>();
        tree.stream().forEach(arc -> arcInto.put(atlas.graph().head(arc), arc));
        Map<String, List<Integer>> paths = new HashMap<>();
        group.members.forEach((member, vertex) -> {
            List<Integer> path = new ArrayList<>();
            for (Integer arc = arcInto.get(vertex);
                    arc != null;
                    arc = arcInto.get(atlas.graph().tail(arc))) {
                path.add(arc);
            }
            if (!path.isEmpty()) {
                paths.put(member, path);
            }
        });
        return paths;
    }
}
