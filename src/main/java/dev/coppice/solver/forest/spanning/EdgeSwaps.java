package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.graph.UnionFind;
import dev.coppice.solver.graph.mst.SpanningTrees;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Random steps that add one edge to a forest and drop another, so that the number of trees stays the same. One step can
 * reshape a tree, move a branch, or merge two trees and split a third.
 * A step takes time in the depth of the trees.
 */
final class EdgeSwaps implements RandomWalk {
    private static final double FEASIBLE_SHARE = 0.2;
    private static final double FEEDBACK = 0.02;

    private final SpanningTrees workspace;
    private final double unitPenalty;
    private final ForestProblem problem;
    private final ForestLimits limits;
    private final RootedForest forest;
    private final SplittableRandom random;
    private final Marks onPath;
    private double cost;
    private double violation;

    private double penalty;
    private int dropped;
    private double droppedGain;
    private double violationChange;

    EdgeSwaps(
            ForestProblem problem,
            SpanningTrees workspace,
            Partition start,
            double unitPenalty,
            SplittableRandom random) {
        this.workspace = workspace;
        this.unitPenalty = unitPenalty;
        this.penalty = unitPenalty;
        this.problem = problem;
        this.limits = problem.limits();
        this.forest = new RootedForest(problem, start);
        this.random = random;
        this.onPath = new Marks(problem.vertexCount());
        this.cost = start.cost();
        this.violation = start.violation();
    }

    @Override
    public double cost() {
        return cost;
    }

    @Override
    public double violation() {
        return violation;
    }

    @Override
    public Supplier<Partition> snapshot() {
        int[] parents = forest.parents.clone();
        return () -> {
            UnionFind trees = new UnionFind(parents.length);
            IntStream.range(0, parents.length)
                    .filter(vertex -> parents[vertex] != Graph.NONE)
                    .forEach(vertex -> trees.union(vertex, parents[vertex]));
            return Partition.of(
                    problem,
                    workspace,
                    IntStream.range(0, parents.length).map(trees::find).toArray());
        };
    }

    @Override
    public void tunePenalty(double feasibleShare) {
        penalty =
                ForestAnnealing.clampPenalty(penalty * (1 + FEEDBACK * (FEASIBLE_SHARE - feasibleShare)), unitPenalty);
    }

    @Override
    public void step(double allowance) {
        long bits = random.nextLong();
        int from = below(problem.vertexCount(), bits);
        int[] near = problem.neighbours().of(from);
        if (near.length == 0) {
            return;
        }
        double share = (bits >>> 48) / 65536.0;
        int rank = (int) (near.length * share * share * share);
        int to = near[rank];
        if (forest.parents[from] == to || forest.parents[to] == from) {
            return;
        }
        double edgeCost = problem.neighbours().distancesFrom(from)[rank];

        dropped = Graph.NONE;
        droppedGain = edgeCost - allowance;
        int fromRoot = forest.rootOf(from);
        int toRoot = forest.rootOf(to);
        if (fromRoot == toRoot) {
            weighCycle(from, to);
        } else {
            weighBranches(from, fromRoot, toRoot);
            weighBranches(to, toRoot, fromRoot);
            weighMerger(from, to, fromRoot, toRoot);
        }
        if (dropped == Graph.NONE) {
            return;
        }
        cost += edgeCost - forest.edgeCosts[dropped];
        violation += violationChange;
        forest.cut(dropped);
        forest.link(from, to, edgeCost);
    }

    private void weighCycle(int from, int to) {
        onPath.clear();
        for (int vertex = from; vertex != Graph.NONE; vertex = forest.parents[vertex]) {
            onPath.add(vertex);
        }
        int meeting = to;
        for (; !onPath.contains(meeting); meeting = forest.parents[meeting]) {
            weigh(meeting, 0);
        }
        for (int vertex = from; vertex != meeting; vertex = forest.parents[vertex]) {
            weigh(vertex, 0);
        }
    }

    /** Dropping an edge above the new edge's end sends the branch below it to the other tree. */
    private void weighBranches(int end, int root, int otherRoot) {
        double load = forest.branchWeights[root];
        double otherLoad = forest.branchWeights[otherRoot];
        double before = limits.violation(load) + limits.violation(otherLoad);
        for (int vertex = end; vertex != root; vertex = forest.parents[vertex]) {
            double branch = forest.branchWeights[vertex];
            weigh(vertex, limits.violation(load - branch) + limits.violation(otherLoad + branch) - before);
        }
    }

    /** Dropping any other edge makes the branch below it a tree of its own. */
    private void weighMerger(int from, int to, int fromRoot, int toRoot) {
        long bits = random.nextLong();
        int first = below(problem.vertexCount(), bits);
        int second = below(problem.vertexCount(), bits >>> 32);
        int vertex = forest.edgeCosts[first] > forest.edgeCosts[second] ? first : second;
        int root = forest.rootOf(vertex);
        double[] weights = forest.branchWeights;
        double merged = weights[fromRoot] + weights[toRoot];
        double change = limits.violation(weights[vertex])
                - limits.violation(weights[fromRoot])
                - limits.violation(weights[toRoot]);
        if (root == vertex) {
            return;
        }
        if (root != fromRoot && root != toRoot) {
            change += limits.violation(weights[root] - weights[vertex]) - limits.violation(weights[root]);
            weigh(vertex, change + limits.violation(merged));
        } else if (!isAbove(vertex, root == fromRoot ? from : to)) {
            weigh(vertex, change + limits.violation(merged - weights[vertex]));
        }
    }

    private boolean isAbove(int ancestor, int vertex) {
        int current = vertex;
        while (current != ancestor && current != Graph.NONE) {
            current = forest.parents[current];
        }
        return current == ancestor;
    }

    private void weigh(int vertex, double change) {
        double gain = forest.edgeCosts[vertex] - penalty * change;
        if (gain > droppedGain) {
            dropped = vertex;
            droppedGain = gain;
            violationChange = change;
        }
    }

    /** Maps the low 32 bits evenly onto a range. */
    private static int below(int bound, long bits) {
        return (int) (((bits & 0xFFFFFFFFL) * bound) >>> 32);
    }
}
