package dev.coppice.solver.steiner.move;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.Tree;

/**
 * Joins a tree's loose pieces up again: the heart of the key moves, and of the repair of a failure.
 *
 * <p>The smallest piece is joined to its nearest neighbour by a shortest path, until one is left. That is optimal for two
 * pieces. Each round is one Dijkstra search from the smallest piece, cut off at the weight that is left to spend. The
 * price of a path includes turning round the arcs between a piece's old top and its new one.
 */
public final class Reconnection {
    private static final int FIRST_PIECE_LIMIT = 32;

    private final Dijkstra search;
    private final double[] turningPrice;
    private final IntList piece = new IntList();

    public Reconnection(Dijkstra search, int capacity) {
        this.search = search;
        turningPrice = new double[capacity];
    }

    /**
     * Ends a move that has cut the tree apart: joins the pieces and asks for acceptance, or else rolls back to the mark.
     *
     * @param tops the pruned top of each loose piece
     * @param freed the weight that the move has removed
     */
    public boolean propose(Tree tree, int mark, IntList tops, double freed, Acceptance acceptance) {
        double left = freed + acceptance.tolerance();
        ArcWeights weights = acceptance.weightsToJoin(tree, tops);
        while (!tops.isEmpty()) {
            double price = joinToNearest(tree, smallestPiece(tree, tops), tops, weights, left);
            if (price == POSITIVE_INFINITY) {
                tree.rollBack(mark);
                return false;
            }
            left -= price;
        }
        return acceptance.decide(tree, mark);
    }

    /** Joins the pieces by shortest paths, and removes those that cannot be reached. */
    public void joinOrRemove(Tree tree, IntList tops, ArcWeights weights) {
        while (!tops.isEmpty()) {
            int top = smallestPiece(tree, tops);
            if (joinToNearest(tree, top, tops, weights, POSITIVE_INFINITY) < POSITIVE_INFINITY) {
                continue;
            }
            if (top != tree.root()) {
                forget(top, tops);
                tree.removeSubtree(top);
            }
            while (top == tree.root() && !tops.isEmpty()) {
                tree.removeSubtree(tops.pop());
            }
        }
    }

    /** Leaves the vertices of that piece in {@link #piece}. The limit grows, so a large piece is never walked whole. */
    private int smallestPiece(Tree tree, IntList tops) {
        for (int limit = FIRST_PIECE_LIMIT; ; limit *= 4) {
            int smallest = NONE;
            int below = limit;
            for (int i = 0; i <= tops.size() && below > 1; i++) {
                int top = i < tops.size() ? tops.get(i) : tree.root();
                if (collectIfBelow(tree, top, below)) {
                    smallest = top;
                    below = piece.size();
                }
            }
            if (smallest != NONE) {
                collectIfBelow(tree, smallest, limit);
                return smallest;
            }
        }
    }

    /** Lists a piece, parents before children, unless it has this many vertices or more. */
    private boolean collectIfBelow(Tree tree, int top, int limit) {
        piece.clear();
        piece.add(top);
        for (int next = 0; next < piece.size(); next++) {
            for (int child = tree.firstChild(piece.get(next)); child != NONE; child = tree.nextSibling(child)) {
                piece.add(child);
                if (piece.size() >= limit) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the price paid, or infinity if no other piece is within the limit. */
    private double joinToNearest(Tree tree, int top, IntList tops, ArcWeights weights, double limit) {
        boolean loose = top != tree.root();
        startFromPiece(tree, loose, weights, limit);
        int nearest = NONE;
        double price = limit;
        for (int vertex = search.next(price); vertex != NONE; vertex = search.next(price)) {
            if (tree.contains(vertex)) {
                double offer = search.distance(vertex) + (loose ? 0 : priceOfTurningTo(tree, vertex, weights));
                if (offer < price) {
                    nearest = vertex;
                    price = offer;
                }
            } else if (loose) {
                search.expandBackwards(vertex, weights);
            } else {
                search.expand(vertex, weights);
            }
        }
        if (nearest == NONE) {
            return POSITIVE_INFINITY;
        }
        forget(loose ? top : topOf(tree, nearest), tops);
        layPath(tree, nearest, loose);
        return price;
    }

    private void startFromPiece(Tree tree, boolean loose, ArcWeights weights, double limit) {
        search.reset();
        // From the root's piece, the nearest vertex need not be the cheapest, since its piece must then turn round.
        if (loose) {
            search.aimAt(tree::contains, limit);
        } else {
            search.limitTo(limit);
        }
        for (int i = 0; i < piece.size(); i++) {
            search.fence(piece.get(i));
        }
        for (int i = 0; i < piece.size(); i++) {
            int vertex = piece.get(i);
            double price = loose && i > 0
                    ? turningPrice[tree.parent(vertex)] + priceOfTurning(tree.parentArc(vertex), weights)
                    : 0;
            turningPrice[vertex] = price;
            if (price < limit) {
                search.leave(vertex, price, weights, loose);
            }
        }
    }

    /** Walks from the far end of the search's path back to its start. */
    private void layPath(Tree tree, int end, boolean backwards) {
        Graph graph = tree.graph();
        for (int arc = search.arcTo(end); arc != NONE; arc = search.arcTo(graph.tail(arc))) {
            tree.hang(backwards ? Graph.reverse(arc) : arc);
        }
    }

    private static double priceOfTurningTo(Tree tree, int vertex, ArcWeights weights) {
        double price = 0;
        for (int current = vertex; tree.parentArc(current) != NONE; current = tree.parent(current)) {
            price += priceOfTurning(tree.parentArc(current), weights);
        }
        return price;
    }

    private static double priceOfTurning(int arc, ArcWeights weights) {
        double turned = weights.of(Graph.reverse(arc));
        // No credit is given, since a search that stops at the first piece in reach could not collect it anyway.
        return turned == POSITIVE_INFINITY ? turned : Math.max(0, turned - weights.of(arc));
    }

    private static int topOf(Tree tree, int vertex) {
        int top = vertex;
        while (tree.parentArc(top) != NONE) {
            top = tree.parent(top);
        }
        return top;
    }

    private static void forget(int top, IntList tops) {
        int last = tops.pop();
        for (int i = 0; i < tops.size(); i++) {
            if (tops.get(i) == top) {
                tops.set(i, last);
                return;
            }
        }
    }
}
