package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.forest.move.Exchange.Neighbourhood;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import java.util.SplittableRandom;

/**
 * Coolings of {@link ForestAnnealing}, each longer than the last, and then the Swinging Forest. Large trees gain most from
 * {@link EdgeSwaps} and small ones from {@link VertexSwaps}, so the size decides which goes first. After that, the one that
 * found the best forest gets two turns in three.
 */
final class ForestPortfolio {
    private static final double FIRST_STEPS_PER_VERTEX = 4_000;
    private static final double GROWTH = 1.15;
    private static final double SMALL_TREE = 8;
    private static final double FINISHING_SHARE = 0.04;

    private final ForestProblem problem;
    private final SpanningTrees workspace;
    private final PartitionSearch search;
    private final double lowerBound;
    private final SplittableRandom random;

    ForestPortfolio(ForestProblem problem, double lowerBound, SplittableRandom random) {
        this.problem = problem;
        this.workspace = problem.newWorkspace();
        this.search = new PartitionSearch(problem, workspace);
        this.lowerBound = lowerBound;
        this.random = random;
    }

    Partition search(SpanningTree whole, Progress progress, Budget budget) {
        Partition start = search.repair(TourCutting.cut(problem, workspace, whole), budget.share(0.05));
        Partition best = anneal(start, progress, budget.share(1 - FINISHING_SHARE));
        return isProven(best) ? best : search.swing(search.repair(best, budget), Neighbourhood.BRANCHES, budget);
    }

    private Partition anneal(Partition start, Progress progress, Budget budget) {
        Partition best = start;
        boolean verticesFavoured = meanTreeSize() <= SMALL_TREE;
        double steps = FIRST_STEPS_PER_VERTEX * problem.vertexCount();
        for (int turn = 0; !budget.isSpent() && !isProven(best); turn++, steps *= GROWTH) {
            boolean byVertices = verticesFavoured != (turn % 3 == 1);
            Partition cooled = cool(best, byVertices, steps, budget);
            cooled = best.feasible() ? cooled : search.repair(cooled, budget.share(0.1));
            if (Partition.BEST_FIRST.compare(cooled, best) < 0) {
                best = cooled;
                verticesFavoured = byVertices;
            }
            if (best.feasible()) {
                progress.found(best.cost());
            }
        }
        return best;
    }

    private Partition cool(Partition start, boolean byVertices, double steps, Budget budget) {
        double known = start.feasible() ? start.cost() : lowerBound;
        double cost = known > 0 ? known : 1;
        double perEdge = 1.0 / (problem.vertexCount() - problem.limits().trees());
        double penalty = cost * perEdge * problem.vertexCount() / problem.totalWeight();
        if (!byVertices) {
            return new ForestAnnealing(problem, new EdgeSwaps(problem, workspace, start, penalty, random), random)
                    .cool(cost, perEdge, (long) steps, budget);
        }
        // These steps need twice the heat, since each changes more edges, and they slow down as the trees grow.
        long fewer = (long) (steps * Math.min(1, SMALL_TREE / 2 / meanTreeSize()));
        return new ForestAnnealing(problem, new VertexSwaps(problem, workspace, start, penalty, random), random)
                .cool(cost, 2 * perEdge, fewer, budget);
    }

    private boolean isProven(Partition forest) {
        return forest.feasible() && forest.cost() <= lowerBound;
    }

    private double meanTreeSize() {
        return (double) problem.vertexCount() / problem.limits().trees();
    }
}
