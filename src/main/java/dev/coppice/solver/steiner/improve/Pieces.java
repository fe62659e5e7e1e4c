package dev.coppice.solver.steiner.improve;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.UnionFind;
import dev.coppice.solver.steiner.tree.Tree;

/**
 * The pieces into which a key move would cut a tree, and the links known between them. The tree is left whole: a piece is
 * told by the preorder numbers of its vertices.
 */
final class Pieces {
    private final int[] preorder;
    private final int[] subtreeEnd;
    private final IntList stack = new IntList();
    private final IntList tops = new IntList();
    private final PairingHeaps links;
    private final int[] linkEnds;
    private final UnionFind joined;
    private int cutAt;
    private int cheapestLink;

    Pieces(Graph graph) {
        preorder = new int[graph.vertexCount()];
        subtreeEnd = new int[graph.vertexCount()];
        links = new PairingHeaps(2 * graph.edgeCount());
        linkEnds = new int[4 * graph.edgeCount()];
        joined = new UnionFind(graph.vertexCount() + 1);
    }

    /** Numbers a tree, and returns its vertices in preorder. Children come in the reverse of the tree's order. */
    int[] number(Tree tree) {
        int[] order = new int[tree.size()];
        stack.add(tree.root());
        for (int next = 0; next < order.length; next++) {
            int vertex = stack.pop();
            order[next] = vertex;
            preorder[vertex] = next;
            for (int child = tree.firstChild(vertex); child != NONE; child = tree.nextSibling(child)) {
                stack.add(child);
            }
        }
        for (int i = order.length - 1; i >= 0; i--) {
            int last = tree.firstChild(order[i]);
            subtreeEnd[order[i]] = last == NONE ? i + 1 : subtreeEnd[last];
        }
        return order;
    }

    /** Starts a move that removes all at and below a vertex, save the pieces added next. */
    void cutAt(int vertex) {
        cutAt = vertex;
        tops.clear();
        cheapestLink = NONE;
    }

    /** Adds the subtree of a vertex as a piece. Pieces must come in the tree's order of children. */
    void add(int top) {
        tops.add(top);
    }

    /** The number of pieces below the cut, which is also the number of the piece above it. */
    int upper() {
        return tops.size();
    }

    int top(int piece) {
        return tops.get(piece);
    }

    /** The piece of a tree vertex, or {@code NONE} if the move removes it. */
    int of(int vertex) {
        int number = preorder[vertex];
        if (number < preorder[cutAt] || number >= subtreeEnd[cutAt]) {
            return upper();
        }
        int low = 0;
        int high = tops.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (preorder[tops.get(middle)] <= number) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return preorder[tops.get(low)] <= number && number < subtreeEnd[tops.get(low)] ? low : NONE;
    }

    /** Notes a path between two pieces, named by one of its arcs. */
    void link(int arc, int a, int b, double length) {
        linkEnds[2 * arc] = a;
        linkEnds[2 * arc + 1] = b;
        cheapestLink = links.insert(cheapestLink, arc, length);
    }

    /** The length of a minimum spanning tree of the pieces, or infinity. It uses up the links. */
    double spanningLength() {
        for (int piece = 0; piece <= upper(); piece++) {
            joined.reset(piece);
        }
        double length = 0;
        int missing = upper();
        for (int link = cheapestLink; link != NONE; link = links.pop(link)) {
            if (joined.union(linkEnds[2 * link], linkEnds[2 * link + 1])) {
                length += links.key(link);
                if (--missing == 0) {
                    return length;
                }
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
