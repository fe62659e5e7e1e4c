package dev.coppice.planner.core;

import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.GroupTree;
import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import java.util.BitSet;

/** The yardstick: each served member on a shortest path from its source, as PIM would route it, with no regard to limits. */
final class ShortestPathTrees {
    private ShortestPathTrees() {}

    static double cost(Topology topology, Group group) {
        Graph graph = topology.graph();
        Dijkstra search = new Dijkstra(graph);
        double cost = 0;
        for (GroupTree route : group.trees()) {
            int root = topology.liveVertex(route.source());
            if (root == Graph.NONE) {
                continue;
            }
            search.runFrom(root, topology::cost);
            BitSet fed = new BitSet();
            fed.set(root);
            for (Member member : group.members()) {
                int vertex = member.tree() == route && search.hasReached(member.vertex()) ? member.vertex() : root;
                for (; !fed.get(vertex); vertex = graph.tail(search.arcTo(vertex))) {
                    fed.set(vertex);
                    cost += topology.cost(search.arcTo(vertex));
                }
            }
        }
        return cost;
    }
}
