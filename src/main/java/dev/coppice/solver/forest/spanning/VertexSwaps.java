package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Random steps that send a vertex to a tree near it, or swap it with a vertex there. Swaps are what nearly full trees
 * need. Each tree has its own price of violation, which climbs while it breaks a limit, and so pushes an overload on
 * until it finds room. A step takes time in the size of the trees.
 */
final class VertexSwaps implements RandomWalk {
    private static final double RISE = 1.1;
    private static final double FALL = 0.97;

    /** While no state keeps the limits, all prices are too low rather than some too high. */
    private static final double FALL_WHILE_INFEASIBLE = 0.997;

    private static final double SWAP_SHARE = 0.7;
    private static final int NEAREST = 20;

    private final ForestProblem problem;
    private final SpanningForest forest;
    private final SplittableRandom random;
    private final double unitPenalty;
    private final double[] penalties;

    private double cost;
    private double violation;

    VertexSwaps(
            ForestProblem problem,
            SpanningTrees workspace,
            Partition start,
            double unitPenalty,
            SplittableRandom random) {
        this.problem = problem;
        this.forest = new SpanningForest(problem, workspace, start.trees());
        this.random = random;
        this.unitPenalty = unitPenalty;
        penalties = new double[start.trees().size()];
        Arrays.fill(penalties, unitPenalty);
        cost = start.cost();
        violation = start.violation();
    }

    @Override
    public void step(double allowance) {
        int vertex = random.nextInt(problem.vertexCount());
        int[] near = problem.neighbours().of(vertex);
        int home = forest.treeOf(vertex);
        double share = random.nextDouble();
        int tree =
                near.length == 0 ? home : forest.treeOf(near[(int) (Math.min(near.length, NEAREST) * share * share)]);
        if (tree == home) {
            return;
        }
        boolean swaps = forest.size(home) == 1 || random.nextDouble() < SWAP_SHARE;
        int partner = swaps ? forest.vertexAt(tree, random.nextInt(forest.size(tree))) : Graph.NONE;
        double weight = problem.weight(vertex) - (swaps ? problem.weight(partner) : 0);
        double homeViolation = violationChange(home, -weight);
        double treeViolation = violationChange(tree, weight);
        double limit = allowance - penalties[home] * homeViolation - penalties[tree] * treeViolation;
        // An entering vertex seldom makes a tree cheaper, so a step that the leaving ones cannot pay for is not priced.
        if (-forest.saving(vertex) - (swaps ? forest.saving(partner) : 0) > limit) {
            return;
        }
        double change = swaps
                ? forest.replacementChange(vertex, partner) + forest.replacementChange(partner, vertex)
                : forest.price(vertex, tree) - forest.saving(vertex);
        if (change <= limit) {
            forest.begin();
            forest.remove(vertex);
            if (swaps) {
                forest.remove(partner);
                forest.place(partner, home);
            }
            forest.place(vertex, tree);
            forest.commit();
            cost += change;
            violation += homeViolation + treeViolation;
        }
    }

    @Override
    public void tunePenalty(double feasibleShare) {
        double fall = feasibleShare > 0 ? FALL : FALL_WHILE_INFEASIBLE;
        for (int tree = 0; tree < penalties.length; tree++) {
            double factor = problem.limits().violation(forest.load(tree)) > 0 ? RISE : fall;
            penalties[tree] = ForestAnnealing.clampPenalty(penalties[tree] * factor, unitPenalty);
        }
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
        List<SpanningTree> trees = forest.trees();
        return () -> Partition.of(problem, trees);
    }

    private double violationChange(int tree, double addedWeight) {
        return problem.limits().violation(forest.load(tree) + addedWeight)
                - problem.limits().violation(forest.load(tree));
    }
}
