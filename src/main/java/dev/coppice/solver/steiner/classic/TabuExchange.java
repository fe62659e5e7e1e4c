package dev.coppice.solver.steiner.classic;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.graph.Voronoi;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.move.Acceptance;
import dev.coppice.solver.steiner.move.KeyPathExchange;
import dev.coppice.solver.steiner.move.Reconnection;
import dev.coppice.solver.steiner.problem.ArcCosts;
import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One iteration of the {@link KeyPathTabu} search: the best key-path exchange that is not tabu, even at a loss. It is the
 * acceptance rule of the ordinary move, which it runs once for each key path to look, and once more to commit.
 */
final class TabuExchange implements Acceptance {
    /** Distances from the tree are found up to this share of its heaviest key path, and count as that much beyond. */
    private static final double REACH = 0.6;

    private final Tree tree;
    private final Dijkstra search;
    private final ArcCosts costs;
    private final KeyPathExchange exchange;
    private final SplittableRandom random;
    private final int terminalCount;
    private final long[] tabuUntil;
    private final Marks dropped;
    private final ArcWeights weights = this::weight;
    private final Voronoi nearTree;
    private double radius;
    private double longest;
    private long iteration;
    private int mark;
    private int trying;
    private int best;
    private double leastLoss;
    private double aspiration;
    private boolean committing;

    TabuExchange(TreeBuilder builder, SplittableRandom random) {
        this.random = random;
        tree = builder.tree();
        search = builder.search();
        costs = builder.costs();
        exchange = new KeyPathExchange(new Reconnection(search, tree.graph().vertexCount()));
        terminalCount = builder.problem().terminals().length;
        tabuUntil = new long[tree.graph().edgeCount()];
        dropped = new Marks(tabuUntil.length);
        nearTree = new Voronoi(tree.graph());
    }

    /** Makes the move, if there is one. A tabu move is allowed if it saves more than {@code savingToBeat}. */
    void step(double savingToBeat, Budget budget) {
        iteration++;
        aspiration = savingToBeat;
        best = NONE;
        leastLoss = Double.POSITIVE_INFINITY;
        committing = false;
        int[] vertices = new int[tree.size()];
        Arrays.setAll(vertices, tree::vertexAt);
        radius = 0;
        for (int vertex : vertices) {
            radius = exchange.appliesAt(tree, vertex)
                    ? Math.max(radius, REACH * KeyPaths.weightAbove(tree, vertex, costs))
                    : radius;
        }
        budget.spend(nearTree.draw(vertices, costs, radius));
        for (int vertex : vertices) {
            if (exchange.appliesAt(tree, vertex) && !budget.isSpent()) {
                tryAt(vertex, budget);
            }
        }
        if (best != NONE) {
            committing = true;
            leastLoss += radius;
            forbidReturn(best);
            tryAt(best, budget);
        }
    }

    /** Makes the key path above a vertex tabu, before it is dropped. */
    void forbidReturn(int bottom) {
        int top = tree.keyPathTop(bottom);
        for (int vertex = bottom; vertex != top; vertex = tree.parent(vertex)) {
            tabuUntil[Graph.edgeOf(tree.parentArc(vertex))] =
                    iteration + random.nextInt(terminalCount / 2, terminalCount + 1);
        }
    }

    @Override
    public ArcWeights weights() {
        return weights;
    }

    @Override
    public double tolerance() {
        return leastLoss;
    }

    @Override
    public boolean accepts(Tree changed, Change change) {
        double saving = change.saving(costs);
        if (!committing && (!isTabu(change) || Tolerance.isCheaper(aspiration, saving))) {
            best = trying;
            leastLoss = -saving;
        }
        return committing;
    }

    private void tryAt(int bottom, Budget budget) {
        trying = bottom;
        dropped.clear();
        int top = tree.keyPathTop(bottom);
        for (int vertex = bottom; vertex != top; vertex = tree.parent(vertex)) {
            dropped.add(Graph.edgeOf(tree.parentArc(vertex)));
        }
        longest = KeyPaths.weightAbove(tree, bottom, costs) + leastLoss;
        tree.forgetHistory();
        mark = tree.mark();
        long before = search.work();
        exchange.tryAt(tree, bottom, this);
        budget.spend(search.work() - before + tree.size());
    }

    /**
     * Once the path is out of the tree it is barred, or the shortest reconnection would often be the path itself. So is
     * any arc too far from the tree to be on a path that is short enough.
     */
    private double weight(int arc) {
        Graph graph = tree.graph();
        double cost = costs.of(arc);
        double away = Math.min(radius, nearTree.distance(graph.tail(arc)))
                + Math.min(radius, nearTree.distance(graph.head(arc)));
        boolean barred = away > 0 ? away + cost > longest : dropped.contains(Graph.edgeOf(arc)) && tree.mark() > mark;
        return barred ? Double.POSITIVE_INFINITY : cost;
    }

    /** Whether all new edges are tabu. An edge that only turned round is in both lists. */
    private boolean isTabu(Change change) {
        return freeEdges(change.added()) == freeEdges(change.removed());
    }

    private int freeEdges(IntList arcs) {
        int count = 0;
        for (int i = 0; i < arcs.size(); i++) {
            int edge = Graph.edgeOf(arcs.get(i));
            count += !dropped.contains(edge) && tabuUntil[edge] < iteration ? 1 : 0;
        }
        return count;
    }
}
