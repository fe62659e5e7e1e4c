package dev.coppice.solver.steiner.induced;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;

/**
 * Adds a vertex to an {@link InducedForest}. Its edges close cycles, and the dearest edge of each must go. One pass up the
 * paths from its neighbours finds them all, as in Chin and Houck's update of a spanning tree.
 */
public final class MstInsertion {
    private final InducedForest forest;
    private final Graph graph;
    private final LinkedTrees trees;
    private final Marks seen;
    private final Marks droppedSpokes;
    private final IntList droppedAbove = new IntList();

    /** Each climb from a neighbour, in reverse, so that the list read backwards has children before parents. */
    private final IntList climbed = new IntList();

    /** The dearest edge on the way from each vertex to the new one: a vertex for the edge above it, or ~neighbour. */
    private final int[] dearest;

    private final double[] dearestCost;
    private int vertex;
    private double change;

    public MstInsertion(InducedForest forest) {
        this.forest = forest;
        graph = forest.graph;
        trees = forest.trees;
        seen = new Marks(graph.vertexCount());
        droppedSpokes = new Marks(graph.vertexCount());
        dearest = new int[graph.vertexCount()];
        dearestCost = new double[graph.vertexCount()];
    }

    /**
     * What adding a vertex would add to the cost of the edges; infinity may stand for any figure above the limit.
     *
     * @param treePrice a finite charge for each tree of the forest
     */
    public double price(int outsider, double treePrice, double limit) {
        seen.clear();
        double least = treePrice;
        for (int slot = graph.firstSlot(outsider), end = graph.endSlot(outsider); slot < end; slot++) {
            int head = graph.headAt(slot);
            if (forest.inside[head]) {
                double cost = graph.arcCost(graph.arcAt(slot));
                least += Math.min(0, cost - forest.dearestEdge());
                least += seen.add(trees.top[head]) ? forest.dearestEdge() - treePrice : 0;
            }
        }
        forest.addWork(graph.degree(outsider));
        if (least > limit) {
            return Double.POSITIVE_INFINITY;
        }
        int joined = plan(outsider);
        return change + treePrice * (1 - joined);
    }

    /** Adds the vertex whose price was just found to be finite. */
    public void apply() {
        for (int i = 0; i < droppedAbove.size(); i++) {
            forest.cut(droppedAbove.get(i));
        }
        for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
            if (forest.inside[graph.headAt(slot)] && !droppedSpokes.contains(graph.headAt(slot))) {
                forest.link(Graph.edgeOf(graph.arcAt(slot)));
            }
        }
        forest.flip(vertex);
        trees.relabel();
    }

    public void insert(int outsider) {
        plan(outsider);
        apply();
    }

    /** Returns the number of trees that the vertex touches. */
    private int plan(int outsider) {
        vertex = outsider;
        change = 0;
        seen.clear();
        climbed.clear();
        droppedSpokes.clear();
        droppedAbove.clear();
        for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
            int head = graph.headAt(slot);
            if (forest.inside[head]) {
                climbFrom(head);
                dearest[head] = ~head;
                dearestCost[head] = graph.arcCost(graph.arcAt(slot));
                change += dearestCost[head];
            }
        }
        int joined = 0;
        for (int i = climbed.size() - 1; i >= 0; i--) {
            int child = climbed.get(i);
            if (trees.parent[child] == NONE) {
                joined++;
            } else {
                passUp(child, trees.parent[child]);
            }
        }
        forest.addWork(graph.degree(vertex) + 2 * climbed.size());
        return joined;
    }

    private void climbFrom(int neighbour) {
        int first = climbed.size();
        for (int above = neighbour; above != NONE && seen.add(above); above = trees.parent[above]) {
            climbed.add(above);
            dearestCost[above] = -1;
        }
        for (int last = climbed.size() - 1; first < last; first++, last--) {
            int low = climbed.get(first);
            climbed.set(first, climbed.get(last));
            climbed.set(last, low);
        }
    }

    private void passUp(int child, int parent) {
        boolean own = trees.parentCost[child] >= dearestCost[child];
        int edge = own ? child : dearest[child];
        double cost = own ? trees.parentCost[child] : dearestCost[child];
        if (dearestCost[parent] >= 0) {
            if (cost >= dearestCost[parent]) {
                drop(edge, cost);
                return;
            }
            drop(dearest[parent], dearestCost[parent]);
        }
        dearest[parent] = edge;
        dearestCost[parent] = cost;
    }

    private void drop(int edge, double cost) {
        change -= cost;
        if (edge < 0) {
            droppedSpokes.add(~edge);
        } else {
            droppedAbove.add(edge);
        }
    }
}
