package dev.coppice.solver.steiner.improve;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Voronoi;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.move.KeyPathExchange;
import dev.coppice.solver.steiner.move.KeyVertexElimination;
import dev.coppice.solver.steiner.move.SteinerMove;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Finds every vertex at which a key-path exchange or a key-vertex elimination pays, in one O(m log n) pass: the Voronoi
 * form of Uchoa and Werneck. It goes up the tree with a heap of the boundary edges that leave each subtree.
 *
 * <p>It only finds. The plain moves then make the changes on the tree as it is by then, so no move can spoil another.
 */
final class KeySweep {
    private final Graph graph;
    private final Voronoi regions;
    private final Pieces pieces;
    private final FreedRegions freedRegions;
    private final PairingHeaps boundary;
    private final int[] heapOf;
    private final double[] pathWeights;
    private final IntList exchanges = new IntList();
    private final IntList eliminations = new IntList();
    private long work;

    KeySweep(Graph graph) {
        this.graph = graph;
        regions = new Voronoi(graph);
        pieces = new Pieces(graph);
        freedRegions = new FreedRegions(graph, regions, pieces);
        boundary = new PairingHeaps(2 * graph.edgeCount());
        heapOf = new int[graph.vertexCount()];
        pathWeights = new double[graph.vertexCount()];
    }

    /** Where the last sweep found a move to pay, or null for a move that it does not look for. */
    @Nullable
    IntList findsFor(SteinerMove move) {
        return move instanceof KeyPathExchange ? exchanges : move instanceof KeyVertexElimination ? eliminations : null;
    }

    /** Sweeps a pruned tree under weights that are the same both ways, and returns the work done. */
    long sweep(Tree tree, ArcWeights weights) {
        exchanges.clear();
        eliminations.clear();
        int[] order = pieces.number(tree);
        double mostFreed = 0;
        for (int i = order.length - 1; i > 0; i--) {
            if (tree.isCrucial(order[i])) {
                pathWeights[order[i]] = KeyPaths.weightAbove(tree, order[i], weights);
                mostFreed = Math.max(mostFreed, freedAt(tree, order[i]));
            }
        }
        // Every vertex of a shorter path is within half that weight of the tree.
        work = 4 * regions.draw(order, weights, mostFreed / 2) + 8L * order.length;
        for (int base : order) {
            heapOf[base] = boundaryOf(base, weights, mostFreed);
        }
        for (int i = order.length - 1; i > 0; i--) {
            if (tree.isCrucial(order[i])) {
                visit(tree, order[i], weights);
            }
        }
        return work;
    }

    private double freedAt(Tree tree, int vertex) {
        double freed = pathWeights[vertex];
        if (tree.isKeyVertex(vertex)) {
            for (int child = tree.firstChild(vertex); child != NONE; child = tree.nextSibling(child)) {
                freed += pathWeights[tree.keyPathBottom(child)];
            }
        }
        return freed;
    }

    private int boundaryOf(int base, ArcWeights weights, double limit) {
        int heap = NONE;
        for (int vertex = base; vertex != NONE; vertex = regions.nextInRegion(vertex)) {
            for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
                int head = graph.headAt(slot);
                if (regions.base(head) != base) {
                    double length = regions.distance(vertex) + weights.of(graph.arcAt(slot)) + regions.distance(head);
                    heap = length < limit ? boundary.insert(heap, graph.arcAt(slot), length) : heap;
                }
            }
        }
        return heap;
    }

    private void visit(Tree tree, int vertex, ArcWeights weights) {
        if (tree.isKeyVertex(vertex)) {
            cutAbove(tree, vertex);
            freedRegions.addRegion(vertex);
            for (int child = tree.firstChild(vertex); child != NONE; child = tree.nextSibling(child)) {
                int below = child;
                for (; !tree.isCrucial(below); below = tree.firstChild(below)) {
                    freedRegions.addRegion(below);
                }
                pieces.add(below);
            }
            if (reconnectsForLess(freedAt(tree, vertex), weights)) {
                eliminations.add(vertex);
            }
        }
        for (int child = tree.firstChild(vertex); child != NONE; child = tree.nextSibling(child)) {
            for (int below = child; below != NONE; below = tree.isCrucial(below) ? NONE : tree.firstChild(below)) {
                heapOf[vertex] = boundary.meld(heapOf[vertex], heapOf[below]);
            }
        }
        cutAbove(tree, vertex);
        pieces.add(vertex);
        if (reconnectsForLess(pathWeights[vertex], weights)) {
            exchanges.add(vertex);
        }
    }

    private void cutAbove(Tree tree, int vertex) {
        freedRegions.clear();
        int top = vertex;
        while (!tree.isCrucial(tree.parent(top))) {
            top = tree.parent(top);
            freedRegions.addRegion(top);
        }
        pieces.cutAt(top);
    }

    private boolean reconnectsForLess(double freed, ArcWeights weights) {
        for (int piece = 0; piece < pieces.upper(); piece++) {
            linkUpwards(piece, freed);
        }
        work += freedRegions.findLinks(weights, freed);
        return Tolerance.isCheaper(pieces.spanningLength(), freed);
    }

    /** Edges that end below the cut are of no use further up, so they leave the heap for good. */
    private void linkUpwards(int piece, double limit) {
        int arc = heapOf[pieces.top(piece)];
        for (; arc != NONE && boundary.key(arc) < limit; arc = boundary.pop(arc)) {
            int other = pieces.of(regions.base(graph.head(arc)));
            if (other != NONE && other != piece) {
                pieces.link(arc, piece, other, boundary.key(arc));
            }
            if (other == pieces.upper()) {
                break;
            }
        }
        heapOf[pieces.top(piece)] = arc;
    }
}
