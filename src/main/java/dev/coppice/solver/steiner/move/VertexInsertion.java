package dev.coppice.solver.steiner.move;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;

/**
 * Brings in a vertex that has three or more edges to the tree. It is attached by the lightest, and each further edge
 * replaces the heaviest key path of the cycle that it closes, if that is heavier. With two edges the move would be a
 * key-path exchange. Takes time in the lengths of those cycles.
 */
public final class VertexInsertion implements SteinerMove {
    private static final int FEWEST_NEIGHBOURS = 3;

    private final KeyPaths keyPaths;

    public VertexInsertion(KeyPaths keyPaths) {
        this.keyPaths = keyPaths;
    }

    @Override
    public String name() {
        return "vertex-insertion";
    }

    @Override
    public boolean appliesAt(Tree tree, int vertex) {
        if (tree.contains(vertex)) {
            return false;
        }
        Graph graph = tree.graph();
        int neighbours = 0;
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            if (tree.contains(graph.headAt(slot)) && ++neighbours == FEWEST_NEIGHBOURS) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean tryAt(Tree tree, int vertex, Acceptance acceptance) {
        Graph graph = tree.graph();
        ArcWeights weights = acceptance.weights();
        int entry = lightestEntry(tree, vertex, weights);
        if (entry == NONE) {
            return false;
        }
        int mark = tree.mark();
        tree.attach(entry);
        tree.require(vertex);
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            if (tree.contains(graph.headAt(slot))) {
                swapIn(tree, graph.arcAt(slot), weights);
            }
        }
        tree.release(vertex);
        tree.prune(vertex);
        return acceptance.decide(tree, mark);
    }

    private static int lightestEntry(Tree tree, int vertex, ArcWeights weights) {
        Graph graph = tree.graph();
        int lightest = NONE;
        double least = POSITIVE_INFINITY;
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            int arc = Graph.reverse(graph.arcAt(slot));
            if (tree.contains(graph.headAt(slot)) && weights.of(arc) < least) {
                lightest = arc;
                least = weights.of(arc);
            }
        }
        return lightest;
    }

    private void swapIn(Tree tree, int arc, ArcWeights weights) {
        int tail = tree.graph().tail(arc);
        double heaviest = keyPaths.findHeaviestBetween(tree, tail, tree.graph().head(arc), weights);
        if (heaviest <= Math.min(weights.of(arc), weights.of(Graph.reverse(arc)))) {
            return;
        }
        int bottom = keyPaths.heaviestBottom();
        boolean tailComesLoose = keyPaths.commonAncestor(tree, tail, bottom) == bottom;
        int above = tree.parent(bottom);
        tree.cut(bottom);
        tree.hang(tailComesLoose ? Graph.reverse(arc) : arc);
        tree.prune(above);
        tree.prune(bottom);
    }
}
