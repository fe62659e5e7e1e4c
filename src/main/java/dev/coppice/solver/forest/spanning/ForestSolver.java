package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.forest.move.Exchange.Neighbourhood;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import dev.coppice.solver.search.Workers;
import dev.coppice.text.InputException;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Solves a {@link ForestProblem} on several threads, which search independently. */
public final class ForestSolver {
    /** A forest within the limits, and a cost that none can beat. */
    public record BoundedForest(Partition forest, double lowerBound) {}

    private ForestSolver() {}

    /** Throws {@link InputException} if the limits cannot be met, or no forest that meets them was found. */
    public static BoundedForest solve(
            ForestProblem problem,
            ForestAlgorithm algorithm,
            int threads,
            long seed,
            Progress progress,
            Budget budget) {
        InfeasibilityProofs.check(problem);
        SpanningTrees workspace = problem.newWorkspace();
        if (algorithm != ForestAlgorithm.AUTO) {
            PublishedMethods.checkSize(problem);
        } else if (problem.vertexCount() <= SubsetSearch.MOST_VERTICES) {
            Partition optimum = SubsetSearch.solve(problem, workspace)
                    .orElseThrow(() ->
                            InfeasibilityProofs.refusal("every way to share out the vertices breaks one of them"));
            return new BoundedForest(optimum, optimum.cost());
        }
        SpanningTree whole =
                workspace.span(IntStream.range(0, problem.vertexCount()).toArray());
        Partition relaxed = ForestLowerBound.solve(problem, workspace, whole);
        double bound = relaxed.cost();
        progress.bounded(bound);
        if (algorithm == ForestAlgorithm.AUTO && relaxed.feasible()) {
            return new BoundedForest(relaxed, bound);
        }
        List<Partition> results = Workers.run(threads, budget, seed, (index, own, random) -> {
            PublishedMethods paper = new PublishedMethods(problem, bound, random);
            return switch (algorithm) {
                case AUTO -> new ForestPortfolio(problem, bound, random).search(whole, progress, own);
                case GREEDY -> paper.greedy(own);
                case COLOURED_ANTS -> paper.ants(UnaryOperator.identity(), own);
                case SWINGING_FOREST -> paper.swingingForest(own);
                case CAS_SF -> paper.combined(null, own);
                case CAS_N1_SF -> paper.combined(Neighbourhood.ONE_MEMBER, own);
                case CAS_N2_SF -> paper.combined(Neighbourhood.TWO_MEMBERS, own);
            };
        });
        Partition best = Collections.min(results, Partition.BEST_FIRST);
        if (!best.feasible()) {
            throw new InputException("found no forest within the limits, though one may exist; try "
                    + (algorithm == ForestAlgorithm.AUTO ? "more time" : "--algorithm auto") + " or wider limits");
        }
        return new BoundedForest(best, Math.min(bound, best.cost()));
    }
}
