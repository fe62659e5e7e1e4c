package dev.coppice.solver.steiner.problem;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.UnionFind;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Asks for the tree that minimises the cost of its edges plus the prizes of the vertices that it leaves out. A
 * <em>terminal</em> has an infinite prize, and an <em>optional terminal</em>, the papers' customer, a finite one above
 * zero. The classic Steiner problem has no optional terminals. Neither the graph nor the arrays may be changed.
 */
public final class SteinerProblem {
    private final Graph graph;
    private final double[] prizes;
    private final double offset;
    private final int[] terminals;
    private final int[] optionals;

    /**
     * Creates a problem with a prize for each vertex.
     *
     * @param offset added to the cost of every solution: what reductions have settled already
     */
    public SteinerProblem(Graph graph, double[] prizes, double offset) {
        this.graph = graph;
        this.prizes = prizes;
        this.offset = offset;
        IntList required = new IntList();
        IntList optional = new IntList();
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            if (prizes[vertex] > 0) {
                (isTerminal(vertex) ? required : optional).add(vertex);
            }
        }
        terminals = required.toArray();
        optionals = optional.toArray();
    }

    public static SteinerProblem classic(Graph graph, int... terminals) {
        double[] prizes = new double[graph.vertexCount()];
        for (int terminal : terminals) {
            prizes[terminal] = Double.POSITIVE_INFINITY;
        }
        return new SteinerProblem(graph, prizes, 0);
    }

    public Graph graph() {
        return graph;
    }

    public double offset() {
        return offset;
    }

    public double prize(int vertex) {
        return prizes[vertex];
    }

    /** A copy that the caller may change. */
    public double[] prizes() {
        return prizes.clone();
    }

    public boolean isTerminal(int vertex) {
        return prizes[vertex] == Double.POSITIVE_INFINITY;
    }

    public int[] terminals() {
        return terminals;
    }

    public int[] optionals() {
        return optionals;
    }

    /** Vertices plus edges: the work of one pass. */
    public int size() {
        return graph.vertexCount() + graph.edgeCount();
    }

    /** The first vertex with the highest prize. No tree of one vertex is better than this one. */
    public int richest() {
        if (terminals.length > 0) {
            return terminals[0];
        }
        int richest = 0;
        for (int optional : optionals) {
            richest = prizes[optional] > prizes[richest] ? optional : richest;
        }
        return richest;
    }

    /** A terminal, or an optional terminal if there is none. */
    public int randomRoot(SplittableRandom random) {
        int[] roots = terminals.length > 0 ? terminals : optionals;
        return roots.length == 0 ? 0 : roots[random.nextInt(roots.length)];
    }

    /** The terminals that no path joins to the first. The problem has a solution only if there are none. */
    public int[] strandedTerminals() {
        UnionFind parts = new UnionFind(graph.vertexCount());
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (graph.isEnabled(edge)) {
                parts.union(graph.tail(Graph.forwardArc(edge)), graph.head(Graph.forwardArc(edge)));
            }
        }
        return Arrays.stream(terminals)
                .filter(terminal -> parts.find(terminal) != parts.find(terminals[0]))
                .toArray();
    }

    /** Prices a tree, given by its edges and any one of its vertices. */
    public Solution solution(int[] edges, int anchor) {
        double cost = offset;
        for (int edge : edges) {
            cost += graph.cost(edge);
        }
        if (optionals.length > 0) {
            boolean[] spanned = spanned(edges, anchor);
            for (int optional : optionals) {
                cost += spanned[optional] ? 0 : prizes[optional];
            }
        }
        return new Solution(edges, anchor, cost);
    }

    public Solution solution(Tree tree) {
        int[] edges = new int[tree.size() - 1];
        int count = 0;
        for (int i = 0; i < tree.size(); i++) {
            int arc = tree.parentArc(tree.vertexAt(i));
            if (arc != NONE) {
                edges[count++] = Graph.edgeOf(arc);
            }
        }
        return solution(edges, tree.root());
    }

    /** For each vertex, whether the solution holds it. */
    public boolean[] spanned(Solution solution) {
        return spanned(solution.edges(), solution.anchor());
    }

    private boolean[] spanned(int[] edges, int anchor) {
        boolean[] spanned = new boolean[graph.vertexCount()];
        spanned[anchor] = true;
        for (int edge : edges) {
            spanned[graph.tail(Graph.forwardArc(edge))] = true;
            spanned[graph.head(Graph.forwardArc(edge))] = true;
        }
        return spanned;
    }
}
