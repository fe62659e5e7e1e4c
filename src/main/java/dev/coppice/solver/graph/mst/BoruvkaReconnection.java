package dev.coppice.solver.graph.mst;

import dev.coppice.solver.graph.Distances;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Neighbours;
import dev.coppice.solver.graph.UnionFind;

/**
 * Joins the pieces that a minimum spanning tree falls into when it loses a vertex, by Borůvka's method. The largest piece
 * is never scanned, and the others only as far down their neighbour lists as an edge could win.
 */
final class BoruvkaReconnection {
    private final Distances distances;
    private final Neighbours neighbours;
    private final int[] indexOf;
    private final int[] pieceOf;
    private final int[] anchors;
    private final int[] sizes;
    private final int[] bestFrom;
    private final int[] bestTo;
    private final double[] bestCost;
    private final UnionFind joined;
    private SpanningTree tree = SpanningTree.EMPTY;

    BoruvkaReconnection(Distances distances, Neighbours neighbours) {
        int bound = distances.vertexCount();
        this.distances = distances;
        this.neighbours = neighbours;
        indexOf = new int[bound];
        pieceOf = new int[bound];
        anchors = new int[bound];
        sizes = new int[bound];
        bestFrom = new int[bound];
        bestTo = new int[bound];
        bestCost = new double[bound];
        joined = new UnionFind(bound);
    }

    /** Gives the assembly the edges of a minimum spanning tree of all but the vertex at one index. */
    void mend(SpanningTree whole, int lost, TreeAssembly assembly) {
        tree = whole;
        int pieces = split(lost, assembly);
        for (int left = pieces; left > 1; ) {
            int largest = findCheapestEdges(pieces);
            for (int piece = 0; piece < pieces; piece++) {
                if (piece != largest && sizes[piece] > 0 && joined.union(piece, pieceOf[bestTo[piece]])) {
                    assembly.addEdge(bestFrom[piece], bestTo[piece], bestCost[piece]);
                    left--;
                }
            }
            if (left > 1) {
                relabel(pieces);
            }
        }
    }

    private int split(int lost, TreeAssembly assembly) {
        int pieces = 0;
        for (int index = 0; index < tree.size(); index++) {
            int parent = tree.parents[index];
            indexOf[tree.vertices[index]] = index;
            if (index == lost) {
                pieceOf[index] = Graph.NONE;
            } else if (parent == lost || parent == Graph.NONE) {
                anchors[pieces] = parent == lost ? index : tree.parents[lost];
                sizes[pieces] = 1;
                joined.reset(pieces);
                pieceOf[index] = pieces++;
            } else {
                pieceOf[index] = pieceOf[parent];
                sizes[pieceOf[index]]++;
                assembly.addEdge(parent, index, tree.edgeCosts[index]);
            }
        }
        return pieces;
    }

    private int findCheapestEdges(int pieces) {
        int largest = 0;
        for (int piece = 1; piece < pieces; piece++) {
            largest = sizes[piece] > sizes[largest] ? piece : largest;
        }
        // The anchors all touched the lost vertex, so an edge between two of them is a good first bound.
        for (int piece = 0; piece < pieces; piece++) {
            bestFrom[piece] = anchors[piece];
            bestTo[piece] = anchors[largest];
            bestCost[piece] = distances.between(tree.vertices[anchors[piece]], tree.vertices[anchors[largest]]);
        }
        for (int index = 0; index < tree.size(); index++) {
            if (pieceOf[index] != largest && pieceOf[index] != Graph.NONE) {
                scan(index, pieceOf[index]);
            }
        }
        return largest;
    }

    private void scan(int index, int piece) {
        int[] vertices = tree.vertices;
        int[] near = neighbours.of(vertices[index]);
        double[] costs = neighbours.distancesFrom(vertices[index]);
        for (int rank = 0; rank < near.length; rank++) {
            if (costs[rank] >= bestCost[piece]) {
                return;
            }
            // Entries left from other trees are harmless, since each is checked against this one.
            int other = indexOf[near[rank]];
            if (other < vertices.length && vertices[other] == near[rank]) {
                offer(piece, index, other, costs[rank]);
            }
        }
        for (int other = 0; other < vertices.length && !neighbours.isSufficient(); other++) {
            offer(piece, index, other, distances.between(vertices[index], vertices[other]));
        }
    }

    private void offer(int piece, int from, int to, double cost) {
        if (cost < bestCost[piece] && pieceOf[to] != piece && pieceOf[to] != Graph.NONE) {
            bestCost[piece] = cost;
            bestFrom[piece] = from;
            bestTo[piece] = to;
        }
    }

    private void relabel(int pieces) {
        for (int piece = 0; piece < pieces; piece++) {
            sizes[piece] = 0;
        }
        for (int index = 0; index < tree.size(); index++) {
            if (pieceOf[index] != Graph.NONE) {
                pieceOf[index] = joined.find(pieceOf[index]);
                sizes[pieceOf[index]]++;
            }
        }
    }
}
