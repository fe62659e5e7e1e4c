package dev.coppice.bench.planner;

import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.plan.Plan;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A network's links as a graph, for the yardsticks that run beside the planner. */
public final class Atlas {
    private final Graph graph = new Graph(0);
    private final Map<String, Integer> vertices = new HashMap<>();
    private final Map<String, Integer> edges = new HashMap<>();

    public Atlas(List<LinkUpsert> links) {
        for (LinkUpsert link : links) {
            edges.put(link.link(), graph.addEdge(vertex(link.a()), vertex(link.b()), link.cost()));
        }
    }

    public Graph graph() {
        return graph;
    }

    public int vertex(String node) {
        return vertices.computeIfAbsent(node, id -> graph.addVertex());
    }

    public int edge(String link) {
        return edges.get(link);
    }

    public BitSet arcs(Plan plan) {
        BitSet arcs = new BitSet();
        plan.trees().stream().flatMap(tree -> tree.links().stream()).forEach(hop -> {
            int arc = Graph.forwardArc(edge(hop.link()));
            arcs.set(graph.tail(arc) == vertex(hop.from()) ? arc : Graph.reverse(arc));
        });
        return arcs;
    }

    /** The arcs of the shortest paths from a root to those of some vertices that it can reach. */
    public BitSet shortestPathTree(Dijkstra search, int root, int[] members, ArcWeights weights) {
        search.runFrom(root, weights);
        BitSet arcs = new BitSet();
        for (int member : members) {
            int arc = search.hasReached(member) ? search.arcTo(member) : Graph.NONE;
            for (; arc != Graph.NONE && !arcs.get(arc); arc = search.arcTo(graph.tail(arc))) {
                arcs.set(arc);
            }
        }
        return arcs;
    }
}
