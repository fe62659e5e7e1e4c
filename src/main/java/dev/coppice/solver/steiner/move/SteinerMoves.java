package dev.coppice.solver.steiner.move;

import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.steiner.tree.KeyPaths;
import java.util.List;

/** The one list of moves, which both the live planner and {@code solve} descend by. */
public final class SteinerMoves {
    private SteinerMoves() {}

    /** The moves for a graph of at most {@code capacity} vertices. They share the search, and one thread may use them. */
    public static List<SteinerMove> all(Dijkstra search, KeyPaths keyPaths, int capacity) {
        Reconnection reconnection = new Reconnection(search, capacity);
        return List.of(
                new KeyPathExchange(reconnection),
                new KeyVertexElimination(reconnection),
                new VertexInsertion(keyPaths));
    }
}
