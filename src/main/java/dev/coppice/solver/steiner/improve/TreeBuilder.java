package dev.coppice.solver.steiner.improve;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Prim;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.move.Graft;
import dev.coppice.solver.steiner.move.ShortestPathGrowth;
import dev.coppice.solver.steiner.problem.ArcCosts;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;

/** Builds trees for one problem, one after another in the same {@link Tree}. It requires each vertex with a prize. */
public final class TreeBuilder {
    private final SteinerProblem problem;
    private final Graph graph;
    private final Tree tree;
    private final Dijkstra search;
    private final ShortestPathGrowth growth;
    private final ArcCosts costs;
    private final Prim prim;

    public TreeBuilder(SteinerProblem problem) {
        this.problem = problem;
        graph = problem.graph();
        tree = new Tree(graph);
        search = new Dijkstra(graph);
        growth = new ShortestPathGrowth(search, graph.vertexCount());
        costs = ArcCosts.of(graph);
        prim = new Prim(graph);
    }

    public SteinerProblem problem() {
        return problem;
    }

    public Tree tree() {
        return tree;
    }

    /** The search that it uses, free for moves between its calls. */
    public Dijkstra search() {
        return search;
    }

    /** The graph's own costs. */
    public ArcCosts costs() {
        return costs;
    }

    public Solution solution() {
        return problem.solution(tree);
    }

    /** The Takahashi-Matsuyama tree from a vertex to all terminals and some optional ones, cleaned up. */
    public void grow(int start, int[] optionals, ArcWeights guide, Budget budget) {
        tree.reset(start);
        complete(optionals, guide, budget);
        cleanUp(budget);
    }

    /** Extends the tree to all terminals and some optional ones, each time to the nearest. */
    public void complete(int[] optionals, ArcWeights guide, Budget budget) {
        int[] terminals = problem.terminals();
        int[] targets = Arrays.copyOf(terminals, terminals.length + optionals.length);
        System.arraycopy(optionals, 0, targets, terminals.length, optionals.length);
        long before = search.work();
        growth.grow(tree, targets, guide);
        budget.spend(3 * (search.work() - before) + targets.length);
    }

    /** Lays a shortest path from the tree to the nearest of some vertices, one of which must be in reach. */
    public void connectNearest(int[] targets) {
        Graft graft = new Graft(search);
        graft.price(tree, targets, costs, Double.POSITIVE_INFINITY);
        graft.apply(tree);
    }

    /** Replaces the tree with the minimum spanning tree of its vertices, without dead ends. */
    public void cleanUp(Budget budget) {
        int root = tree.root();
        for (int i = 0; i < tree.size(); i++) {
            int vertex = tree.vertexAt(i);
            prim.add(vertex);
            root = problem.prize(root) == 0 || (problem.isTerminal(vertex) && !problem.isTerminal(root))
                    ? vertex
                    : root;
        }
        span(root, budget);
    }

    /** Takes on a solution, cleaned up. */
    public void load(Solution solution, Budget budget) {
        int root = solution.anchor();
        prim.add(root);
        for (int i = 0; i < 2 * solution.edges().length; i++) {
            int vertex = graph.head(Graph.forwardArc(solution.edges()[i / 2]) + i % 2);
            prim.add(vertex);
            root = problem.prize(vertex) > problem.prize(root) ? vertex : root;
        }
        span(root, budget);
    }

    /** A tree that keeps to some edges as far as it can. They may be any edges at all. */
    public void follow(int[] edges, Budget budget) {
        ArcCosts guide = ArcCosts.of(graph);
        for (int edge : edges) {
            guide.set(edge, 0);
        }
        int first = edges.length > 0 ? graph.head(Graph.forwardArc(edges[0])) : problem.richest();
        boolean[] touched = problem.spanned(new Solution(edges, first, 0));
        int[] optionals =
                Arrays.stream(problem.optionals()).filter(v -> touched[v]).toArray();
        grow(problem.terminals().length > 0 ? problem.richest() : first, optionals, guide, budget);
    }

    /** Takes the minimum spanning tree of the vertices that have been named. */
    private void span(int root, Budget budget) {
        tree.reset(root);
        IntList arcs = prim.span(root);
        for (int i = -1; i < arcs.size(); i++) {
            int vertex = i < 0 ? root : graph.head(arcs.get(i));
            if (i >= 0) {
                tree.attach(arcs.get(i));
            }
            if (problem.prize(vertex) > 0) {
                tree.require(vertex);
            }
            budget.spend(graph.degree(vertex) + 8L);
        }
        // Pruning moves the last vertex into the gap, so going backwards meets every vertex.
        for (int i = tree.size() - 1; i >= 0; i = Math.min(i, tree.size()) - 1) {
            tree.prune(tree.vertexAt(i));
        }
        tree.forgetHistory();
    }
}
