package dev.coppice.solver.steiner.reduce;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.UnionFind;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Changes to a problem, noted beside it and then made all at once. The problem itself stays as it is, so a test can walk
 * its graph while it edits, and every edit takes constant time for each edge concerned.
 */
public final class GraphEdits {
    final SteinerProblem problem;
    final double[] prizes;
    final boolean[] removedEdges;
    final boolean[] removedVertices;
    final boolean[] bypassed;
    final UnionFind merged;
    final IntList fixed = new IntList();
    private int count;

    public GraphEdits(SteinerProblem problem) {
        this.problem = problem;
        int vertexCount = problem.graph().vertexCount();
        prizes = problem.prizes();
        removedEdges = new boolean[problem.graph().edgeCount()];
        removedVertices = new boolean[vertexCount];
        bypassed = new boolean[vertexCount];
        merged = new UnionFind(vertexCount);
    }

    /** Edits that start by removing every edge, for the caller to {@link #keepEdge keep} some. */
    public static GraphEdits withoutEdges(SteinerProblem problem) {
        GraphEdits edits = new GraphEdits(problem);
        Arrays.fill(edits.removedEdges, true);
        return edits;
    }

    /** A copy of edits that have only removed edges and required vertices. */
    public GraphEdits copy() {
        GraphEdits copy = new GraphEdits(problem);
        System.arraycopy(prizes, 0, copy.prizes, 0, prizes.length);
        System.arraycopy(removedEdges, 0, copy.removedEdges, 0, removedEdges.length);
        return copy;
    }

    /** How many edits there are. */
    int count() {
        return count;
    }

    public boolean hasEdge(int edge) {
        return !removedEdges[edge];
    }

    public void keepEdge(int edge) {
        removedEdges[edge] = false;
    }

    public void removeEdge(int edge) {
        count += removedEdges[edge] ? 0 : 1;
        removedEdges[edge] = true;
    }

    /** Removes a vertex and its edges, and forgoes its prize. */
    public void removeVertex(int vertex) {
        removedVertices[vertex] = true;
        Graph graph = problem.graph();
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            removeEdge(Graph.edgeOf(graph.arcAt(slot)));
        }
    }

    /** Makes a vertex a terminal. */
    public void require(int vertex) {
        count++;
        prizes[vertex] = Double.POSITIVE_INFINITY;
    }

    /** Puts an edge in every solution: its ends become one terminal. */
    public void contract(int edge) {
        int a = problem.graph().tail(Graph.forwardArc(edge));
        int b = problem.graph().head(Graph.forwardArc(edge));
        if (merged.union(a, b)) {
            keepEdge(edge);
            fixed.add(edge);
            require(a);
            prizes[b] = Double.POSITIVE_INFINITY;
        }
    }

    /** Joins the two edges that are left at a non-terminal into one, which collects its prize. */
    void bypass(int vertex) {
        count++;
        bypassed[vertex] = true;
    }

    /** The edited problem, in linear time; null if it has no solution. */
    public @Nullable Reduction apply() {
        return new ReducedGraphBuilder(this).run();
    }
}
