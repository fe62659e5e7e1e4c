package dev.coppice.solver.prize;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Voronoi;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.induced.InducedForest;
import dev.coppice.solver.steiner.induced.MstDeletion;
import dev.coppice.solver.steiner.induced.MstInsertion;
import dev.coppice.solver.steiner.problem.ArcCosts;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The four basic moves of K-TS on the minimum spanning tree of a set of vertices: insert a vertex, delete one, connect
 * a optional terminal by a shortest path, and disconnect a leaf optional terminal with its key path. A move is named by
 * its vertex and by whether it is one of the two that lay or remove a path.
 */
final class BasicMoves {
    private final SteinerProblem problem;
    private final Graph graph;
    private final InducedForest tree;
    private final MstInsertion insertion;
    private final MstDeletion deletion;
    private final Voronoi paths;
    private final ArcCosts costs;
    private final IntList path = new IntList();

    /** More than any move can save, so that none pays by leaving the tree in parts. */
    private final double treePrice;

    private final double highestPrize;

    BasicMoves(SteinerProblem problem) {
        this.problem = problem;
        graph = problem.graph();
        tree = new InducedForest(problem);
        insertion = new MstInsertion(tree);
        deletion = new MstDeletion(tree);
        paths = new Voronoi(graph);
        costs = ArcCosts.of(graph);
        highestPrize = Arrays.stream(problem.optionals())
                .mapToDouble(problem::prize)
                .max()
                .orElse(0);
        treePrice = 1
                + 2
                        * IntStream.range(0, graph.edgeCount())
                                .mapToDouble(graph::cost)
                                .sum();
    }

    SteinerProblem problem() {
        return problem;
    }

    InducedForest tree() {
        return tree;
    }

    /**
     * Finds the shortest paths from the tree to all optional terminals at once, which is quicker than a graft for each
     * while many are outside. It stands in for the paper's matrix of distances.
     */
    void findPaths(Budget budget) {
        if (Arrays.stream(problem.optionals()).anyMatch(optional -> !tree.contains(optional))) {
            int[] vertices = IntStream.range(0, graph.vertexCount())
                    .filter(tree::contains)
                    .toArray();
            budget.spend(paths.draw(vertices, costs, 2 * highestPrize));
        }
    }

    /**
     * What a move adds to the objective: infinity if it is not possible, and perhaps if it adds more than the limit. A
     * connection needs {@link #findPaths} since the last change.
     */
    double price(int vertex, boolean withPath, double limit) {
        if (problem.isTerminal(vertex) || (withPath && problem.prize(vertex) == 0)) {
            return Double.POSITIVE_INFINITY;
        }
        if (withPath) {
            return tree.contains(vertex) ? priceDisconnection(vertex) : priceConnection(vertex);
        }
        double prize = problem.prize(vertex);
        if (!tree.contains(vertex)) {
            boolean near = tree.contacts(vertex) > 0;
            return near ? insertion.price(vertex, treePrice, limit + prize) - prize : Double.POSITIVE_INFINITY;
        }
        double price = deletion.price(vertex, treePrice, Math.min(limit - prize, treePrice / 2));
        return tree.vertexCount() > 1 && price < treePrice / 2 ? price + prize : Double.POSITIVE_INFINITY;
    }

    /** Makes a possible move, and returns the vertices that have come or gone, in a list that the next call reuses. */
    IntList apply(int vertex, boolean withPath) {
        boolean leaving = tree.contains(vertex);
        if (withPath) {
            price(vertex, true, Double.POSITIVE_INFINITY);
        } else {
            path.clear();
            path.add(vertex);
        }
        for (int i = 0; i < path.size(); i++) {
            flip(path.get(leaving ? i : path.size() - 1 - i));
        }
        return path;
    }

    /** Inserts or deletes a vertex, even if that leaves several trees. */
    void flip(int vertex) {
        if (tree.contains(vertex)) {
            deletion.delete(vertex);
        } else {
            insertion.insert(vertex);
        }
    }

    /** Takes the first improving move, again and again, in the given order of vertices. */
    void descend(int[] order, boolean withPaths, Budget budget) {
        boolean improved = true;
        while (improved) {
            improved = improveAlong(order, false, budget) || (withPaths && improveAlong(order, true, budget));
        }
    }

    private boolean improveAlong(int[] order, boolean withPath, Budget budget) {
        if (withPath) {
            findPaths(budget);
        }
        boolean improved = false;
        for (int i = 0; i < order.length && !(improved && withPath) && !isSpent(i, budget); i++) {
            if (Tolerance.isCheaper(tree.cost() + price(order[i], withPath, 0), tree.cost())) {
                apply(order[i], withPath);
                improved = true;
            }
        }
        return improved;
    }

    /** For a loop over vertices: looks at the budget only now and then, since the clock costs more than most moves. */
    boolean isSpent(int step, Budget budget) {
        if (step % 64 != 0) {
            return false;
        }
        budget.spend(64);
        tree.charge(budget);
        return budget.isSpent();
    }

    private double priceConnection(int optional) {
        if (paths.base(optional) == NONE) {
            return Double.POSITIVE_INFINITY;
        }
        path.clear();
        double price = paths.distance(optional);
        for (int vertex = optional; !tree.contains(vertex); vertex = graph.tail(paths.arcTo(vertex))) {
            path.add(vertex);
            price -= problem.prize(vertex);
        }
        return price;
    }

    private double priceDisconnection(int optional) {
        if (tree.degree(optional) != 1) {
            return Double.POSITIVE_INFINITY;
        }
        path.clear();
        double price = problem.prize(optional);
        int vertex = optional;
        int arc = NONE;
        do {
            path.add(vertex);
            arc = tree.arcOnward(vertex, arc);
            price -= graph.arcCost(arc);
            vertex = graph.head(arc);
        } while (tree.degree(vertex) == 2 && problem.prize(vertex) == 0);
        return price;
    }
}
