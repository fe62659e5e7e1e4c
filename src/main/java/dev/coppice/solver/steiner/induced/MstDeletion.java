package dev.coppice.solver.steiner.induced;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.graph.UnionFind;
import dev.coppice.solver.graph.VertexHeap;

/**
 * Removes a vertex from an {@link InducedForest}. Its tree falls into pieces, which Kruskal's algorithm joins again as far
 * as it can. The largest piece is never visited, since every edge between two pieces has an end in a smaller one.
 */
public final class MstDeletion {
    private final InducedForest forest;
    private final Graph graph;
    private final LinkedTrees trees;
    private final Marks inSmallPiece;
    private final int[] pieceOf;
    private final IntList neighbours = new IntList();
    private final IntList collected = new IntList();
    private final IntList chosen = new IntList();
    private final VertexHeap links;
    private final UnionFind joined;
    private int vertex;
    private int largest;

    public MstDeletion(InducedForest forest) {
        this.forest = forest;
        graph = forest.graph;
        trees = forest.trees;
        inSmallPiece = new Marks(graph.vertexCount());
        pieceOf = new int[graph.vertexCount()];
        links = new VertexHeap(graph.edgeCount());
        joined = new UnionFind(graph.vertexCount());
    }

    /**
     * What removing a vertex would add to the cost of the edges; infinity may stand for any figure above the limit.
     *
     * @param treePrice a finite charge for each tree of the forest
     */
    public double price(int inner, double treePrice, double limit) {
        vertex = inner;
        listNeighbours();
        double freed = 0;
        double least = -treePrice;
        double cheapest = treePrice;
        for (int i = 0; i < neighbours.size(); i++) {
            int neighbour = neighbours.get(i);
            double cost = trees.parentCost[neighbour == trees.parent[vertex] ? vertex : neighbour];
            freed += cost;
            // No edge outside a minimum spanning forest is cheaper than one that it can replace.
            double replacement = forest.contacts[neighbour] == 1 ? treePrice : Math.min(cost, treePrice);
            least += replacement;
            cheapest = Math.min(cheapest, replacement);
        }
        forest.addWork(4 + 2 * neighbours.size());
        if (least + (treePrice - cheapest) - freed > limit) {
            return Double.POSITIVE_INFINITY;
        }
        return plan() - freed + treePrice * (neighbours.size() - 1 - chosen.size());
    }

    /** Removes the vertex whose price was just found to be finite. */
    public void apply() {
        while (trees.firstChild[vertex] != NONE) {
            forest.cut(trees.firstChild[vertex]);
        }
        if (trees.parent[vertex] != NONE) {
            forest.cut(vertex);
        }
        forest.flip(vertex);
        for (int i = 0; i < chosen.size(); i++) {
            forest.link(chosen.get(i));
        }
        trees.relabel();
    }

    public void delete(int inner) {
        vertex = inner;
        listNeighbours();
        plan();
        apply();
    }

    private void listNeighbours() {
        neighbours.clear();
        largest = trees.parent[vertex];
        int most = trees.size[trees.top[vertex]] - trees.size[vertex];
        if (largest != NONE) {
            neighbours.add(largest);
        }
        for (int child = trees.firstChild[vertex]; child != NONE; child = trees.nextSibling[child]) {
            neighbours.add(child);
            if (trees.size[child] > most) {
                most = trees.size[child];
                largest = child;
            }
        }
    }

    /** Chooses the links, and returns their cost. A piece is named by its neighbour of the vertex. */
    private double plan() {
        inSmallPiece.clear();
        collected.clear();
        for (int i = 0; i < neighbours.size(); i++) {
            int piece = neighbours.get(i);
            joined.reset(piece);
            if (piece != largest) {
                collect(piece == trees.parent[vertex] ? trees.top[vertex] : piece, piece);
            }
        }
        for (int i = 0; i < collected.size(); i++) {
            if (forest.contacts[collected.get(i)] > trees.degree[collected.get(i)]) {
                offerLinks(collected.get(i));
            }
        }
        forest.addWork(2 * collected.size());
        chosen.clear();
        double cost = 0;
        while (!links.isEmpty() && chosen.size() < neighbours.size() - 1) {
            int arc = Graph.forwardArc(links.pop());
            if (joined.union(piece(graph.tail(arc)), piece(graph.head(arc)))) {
                chosen.add(Graph.edgeOf(arc));
                cost += graph.arcCost(arc);
            }
        }
        links.clear();
        return cost;
    }

    private void collect(int top, int piece) {
        int next = collected.size();
        collected.add(top);
        while (next < collected.size()) {
            int inner = collected.get(next++);
            inSmallPiece.add(inner);
            pieceOf[inner] = piece;
            for (int child = trees.firstChild[inner]; child != NONE; child = trees.nextSibling[child]) {
                if (child != vertex) {
                    collected.add(child);
                }
            }
        }
    }

    private void offerLinks(int inner) {
        for (int slot = graph.firstSlot(inner), end = graph.endSlot(inner); slot < end; slot++) {
            int head = graph.headAt(slot);
            if (forest.inside[head] && head != vertex && piece(head) != pieceOf[inner]) {
                links.push(Graph.edgeOf(graph.arcAt(slot)), graph.arcCost(graph.arcAt(slot)));
            }
        }
        forest.addWork(graph.degree(inner));
    }

    private int piece(int inner) {
        return inSmallPiece.contains(inner) ? pieceOf[inner] : largest;
    }
}
