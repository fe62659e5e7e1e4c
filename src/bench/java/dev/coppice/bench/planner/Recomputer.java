package dev.coppice.bench.planner;

import dev.coppice.bench.planner.Situation.Group;
import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction;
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

    private final Method method;
    private final Atlas atlas;
    private final Graph graph;
    private final Dijkstra search;
    private final Tree tree;
    private final ShortestPathGrowth growth;
    private final Situation situation;
    private final Map<String, BitSet> trees = new LinkedHashMap<>();
    // A weight, unlike disabling the edge, leaves the order of arcs alone, so that ties break the same way each time.
    private final ArcWeights weights;

    public Recomputer(List<LinkUpsert> links, Method method) {
        this.method = method;
        atlas = new Atlas(links);
        situation = new Situation(atlas);
        graph = atlas.graph();
        search = new Dijkstra(graph);
        tree = new Tree(graph);
        growth = new ShortestPathGrowth(search, graph.vertexCount());
        weights = arc -> situation.down().get(Graph.edgeOf(arc)) ? Double.POSITIVE_INFINITY : graph.arcCost(arc);
    }

    /** Returns the number of link changes. */
    public int apply(Action action) {
        situation.apply(action);
        return action instanceof MembershipAction membership
                ? recompute(membership.group())
                : situation.groups().keySet().stream().mapToInt(this::recompute).sum();
    }

    public BitSet arcs(String group) {
        return trees.get(group);
    }

    public double cost() {
        return trees.values().stream()
                .flatMapToInt(BitSet::stream)
                .mapToDouble(graph::arcCost)
                .sum();
    }

    /** The engine's bound on the cost of serving every member that can be reached. */
    public double lowerBound() {
        Graph working = graph.copy();
        situation.down().stream().forEach(working::disable);
        double bound = 0;
        for (Group group : situation.groups().values()) {
            search.runFrom(group.source(), weights);
            int[] terminals = IntStream.concat(IntStream.of(group.source()), IntStream.of(group.vertices()))
                    .filter(search::hasReached)
                    .distinct()
                    .toArray();
            bound += SteinerEngine.solve(working, terminals, new int[0], Budget.ofWork(BOUND_WORK), 1, 0)
                    .lowerBound();
        }
        return bound;
    }

    private int recompute(String id) {
        Group group = situation.groups().get(id);
        BitSet changed = trees.getOrDefault(id, new BitSet());
        BitSet arcs;
        if (method == Method.SHORTEST_PATHS) {
            arcs = atlas.shortestPathTree(search, group.source(), group.vertices(), weights);
        } else {
            tree.reset(group.source());
            growth.grow(tree, group.vertices(), weights);
            arcs = new BitSet();
            IntStream.of(tree.arcs()).forEach(arcs::set);
        }
        trees.put(id, arcs);
        changed.xor(arcs);
        return changed.cardinality();
    }
}
