package dev.coppice.bench.planner;

import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.engine.SteinerEngine;
import dev.coppice.solver.steiner.move.ShortestPathGrowth;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The yardsticks: they build a group's tree from nothing whenever an event concerns it. */
public final class Recomputer {
    public enum Method {
        SHORTEST_PATHS,
        TAKAHASHI_MATSUYAMA
    }

    private static final long BOUND_WORK = 100_000_000;

    private static final class Group {
        final int source;
        final Map<String, Integer> members = new LinkedHashMap<>();
        BitSet arcs = new BitSet();

        Group(int source) {
            this.source = source;
        }

        int[] vertices() {
            return members.values().stream().mapToInt(Integer::intValue).toArray();
        }
    }

    private final Method method;
    private final Atlas atlas;
    private final Graph graph;
    private final Dijkstra search;
    private final Tree tree;
    private final ShortestPathGrowth growth;
    private final Map<String, Group> groups = new LinkedHashMap<>();
    private final BitSet down = new BitSet();
    // A weight, unlike disabling the edge, leaves the order of arcs alone, so that ties break the same way each time.
    private final ArcWeights weights;

    public Recomputer(List<LinkUpsert> links, Method method) {
        this.method = method;
        atlas = new Atlas(links);
        graph = atlas.graph();
        search = new Dijkstra(graph);
        tree = new Tree(graph);
        growth = new ShortestPathGrowth(search, graph.vertexCount());
        weights = arc -> down.get(Graph.edgeOf(arc)) ? Double.POSITIVE_INFINITY : graph.arcCost(arc);
    }

    /** Returns the number of link changes. */
    public int apply(Action action) {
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
        return action instanceof MembershipAction membership
                ? recompute(groups.get(membership.group()))
                : groups.values().stream().mapToInt(this::recompute).sum();
    }

    public BitSet arcs(String group) {
        return groups.get(group).arcs;
    }

    public double cost() {
        return groups.values().stream()
                .flatMapToInt(group -> group.arcs.stream())
                .mapToDouble(graph::arcCost)
                .sum();
    }

    /** The engine's bound on the cost of serving every member that can be reached. */
    public double lowerBound() {
        Graph working = graph.copy();
        down.stream().forEach(working::disable);
        double bound = 0;
        for (Group group : groups.values()) {
            search.runFrom(group.source, weights);
            int[] terminals = IntStream.concat(IntStream.of(group.source), IntStream.of(group.vertices()))
                    .filter(search::hasReached)
                    .distinct()
                    .toArray();
            bound += SteinerEngine.solve(working, terminals, new int[0], Budget.ofWork(BOUND_WORK), 1, 0)
                    .lowerBound();
        }
        return bound;
    }

    private int recompute(Group group) {
        BitSet changed = group.arcs;
        if (method == Method.SHORTEST_PATHS) {
            group.arcs = atlas.shortestPathTree(search, group.source, group.vertices(), weights);
        } else {
            tree.reset(group.source);
            growth.grow(tree, group.vertices(), weights);
            group.arcs = new BitSet();
            IntStream.of(tree.arcs()).forEach(group.arcs::set);
        }
        changed.xor(group.arcs);
        return changed.cardinality();
    }
}
