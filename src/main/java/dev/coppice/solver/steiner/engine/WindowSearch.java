package dev.coppice.solver.steiner.engine;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.GraphEdits;
import java.util.SplittableRandom;

/**
 * Rebuilds one part of a tree exactly. The window is a ball of vertices, and the tree outside it is contracted to a few
 * terminals. Windows grow while they are solved to the end, and shrink when they are not.
 */
final class WindowSearch {
    private static final int SMALLEST = 30;
    private static final double GROWTH = 1.1;
    private static final double SHRINKAGE = 0.8;

    private final SteinerProblem problem;
    private final Graph graph;
    private final Subproblems subproblems;
    private final SplittableRandom random;
    private final Marks inside;
    private final IntList window = new IntList();
    private double size = 200;

    WindowSearch(SteinerProblem problem, Subproblems subproblems, SplittableRandom random) {
        this.problem = problem;
        this.subproblems = subproblems;
        this.random = random;
        graph = problem.graph();
        inside = new Marks(graph.vertexCount());
    }

    /** Returns a better tree, or the same one. */
    Solution improve(Solution tree, Budget budget) {
        int[] edges = tree.edges();
        open(edges.length == 0 ? tree.anchor() : graph.head(Graph.forwardArc(edges[random.nextInt(edges.length)])));
        boolean[] spanned = problem.spanned(tree);
        GraphEdits part = GraphEdits.withoutEdges(problem);
        for (int i = 0; i < window.size(); i++) {
            int vertex = window.get(i);
            for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
                if (inside.contains(graph.headAt(slot)) || spanned[graph.headAt(slot)]) {
                    part.keepEdge(Graph.edgeOf(graph.arcAt(slot)));
                }
            }
        }
        for (int edge : edges) {
            if (!part.hasEdge(edge)) {
                part.contract(edge);
            }
        }
        Subproblems.Result result = subproblems.search(part, tree, budget);
        size = Math.max(SMALLEST, Math.min(graph.vertexCount(), size * (result.complete() ? GROWTH : SHRINKAGE)));
        return result.best();
    }

    private void open(int centre) {
        inside.clear();
        window.clear();
        inside.add(centre);
        window.add(centre);
        for (int next = 0; next < window.size() && window.size() < size; next++) {
            int vertex = window.get(next);
            for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex) && window.size() < size; slot++) {
                if (inside.add(graph.headAt(slot))) {
                    window.add(graph.headAt(slot));
                }
            }
        }
    }
}
