package dev.coppice.solver.steiner.induced;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Prim;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Arrays;

/**
 * A set of vertices with the minimum spanning forest of the subgraph that it induces. {@link MstInsertion} and
 * {@link MstDeletion} change it one vertex at a time.
 */
public final class InducedForest {
    final SteinerProblem problem;
    final Graph graph;
    final LinkedTrees trees;
    final boolean[] inside;

    /** For every vertex of the graph, its edges into the set. */
    final int[] contacts;

    private final Prim prim;
    private int vertexCount;
    private int edgeCount;
    private double cost;
    private double dearestEdge;
    private long work;

    /** For a problem that a {@code Reduction} has made. It is of use once it is loaded. */
    public InducedForest(SteinerProblem problem) {
        this.problem = problem;
        graph = problem.graph();
        trees = new LinkedTrees(graph);
        prim = new Prim(graph);
        inside = new boolean[graph.vertexCount()];
        contacts = new int[graph.vertexCount()];
    }

    /** Takes on a solution's vertices, spanned anew. */
    public void load(Solution solution) {
        boolean[] spanned = problem.spanned(solution);
        Arrays.fill(inside, false);
        Arrays.fill(contacts, 0);
        vertexCount = 0;
        for (int vertex = 0; vertex < spanned.length; vertex++) {
            if (spanned[vertex]) {
                prim.add(vertex);
                flip(vertex);
            }
        }
        trees.load(solution.anchor(), prim.span(solution.anchor()));
        edgeCount = vertexCount - 1;
        cost = solution().cost();
        refreshDearestEdge();
        work += 10L * vertexCount;
    }

    public boolean contains(int vertex) {
        return inside[vertex];
    }

    /** The number of a vertex's neighbours that are in the set. */
    public int contacts(int vertex) {
        return contacts[vertex];
    }

    /** The number of a vertex's edges that are in the forest. */
    public int degree(int vertex) {
        return trees.degree[vertex];
    }

    /** The same number for all vertices of one tree. */
    public int treeOf(int vertex) {
        return trees.top[vertex];
    }

    public int treeSize(int vertex) {
        return trees.size[trees.top[vertex]];
    }

    /** An arc of the forest that leaves a vertex, other than the way back along {@code arrival}, which may be NONE. */
    public int arcOnward(int vertex, int arrival) {
        int previous = arrival == NONE ? NONE : graph.tail(arrival);
        int child = trees.firstChild[vertex];
        child = child != NONE && child == previous ? trees.nextSibling[child] : child;
        int arc = Graph.forwardArc(trees.parentEdge[child == NONE ? vertex : child]);
        return graph.tail(arc) == vertex ? arc : Graph.reverse(arc);
    }

    public int vertexCount() {
        return vertexCount;
    }

    public int treeCount() {
        return vertexCount - edgeCount;
    }

    /** The problem's objective, kept as a running sum, which counts nothing for a missing terminal. */
    public double cost() {
        return cost;
    }

    public int[] edges() {
        int[] edges = new int[edgeCount];
        int count = 0;
        for (int vertex = 0; count < edges.length; vertex++) {
            if (trees.parent[vertex] != NONE) {
                edges[count++] = trees.parentEdge[vertex];
            }
        }
        return edges;
    }

    /** The solution, when the forest is one tree with all the terminals. */
    public Solution solution() {
        int anchor = 0;
        while (!inside[anchor]) {
            anchor++;
        }
        work += inside.length;
        return problem.solution(edges(), anchor);
    }

    /** Charges a budget with the work done since the last call. */
    public void charge(Budget budget) {
        budget.spend(work);
        work = 0;
    }

    void addWork(int steps) {
        work += steps;
    }

    /** No edge of the forest costs more. */
    double dearestEdge() {
        return dearestEdge;
    }

    /** Lowers {@link #dearestEdge} to the present forest's, in a pass over all vertices. */
    void refreshDearestEdge() {
        dearestEdge = 0;
        for (int vertex = 0; vertex < inside.length; vertex++) {
            dearestEdge = trees.parent[vertex] == NONE ? dearestEdge : Math.max(dearestEdge, trees.parentCost[vertex]);
        }
    }

    /** Adds or removes a vertex that has no edges in the forest. */
    void flip(int vertex) {
        inside[vertex] = !inside[vertex];
        int change = inside[vertex] ? 1 : -1;
        vertexCount += change;
        cost -= problem.isTerminal(vertex) ? 0 : change * problem.prize(vertex);
        for (int slot = graph.firstSlot(vertex), end = graph.endSlot(vertex); slot < end; slot++) {
            contacts[graph.headAt(slot)] += change;
        }
        work += graph.degree(vertex);
    }

    void link(int edge) {
        trees.link(edge);
        edgeCount++;
        cost += graph.cost(edge);
        dearestEdge = Math.max(dearestEdge, graph.cost(edge));
        work += 50;
    }

    void cut(int vertex) {
        edgeCount--;
        cost -= trees.parentCost[vertex];
        trees.cut(vertex);
        work += 50;
    }
}
