package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.bound.ArcModel;
import dev.coppice.solver.gmst.bound.CutGeneration;
import dev.coppice.solver.gmst.bound.GmstAscent;
import dev.coppice.solver.gmst.bound.LinearBound;
import dev.coppice.solver.gmst.problem.GmstProblem;
import dev.coppice.solver.gmst.problem.GmstTree;
import dev.coppice.solver.graph.Distances;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.search.Workers;
import dev.coppice.text.InputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves a {@link GmstProblem} on several threads, which search independently. */
public record GmstSolver(GmstProblem problem, GmstAlgorithm algorithm, int threads, long seed, Progress progress) {
    private static final double ASCENT_SHARE = 0.1;
    private static final int STALLED_ROUNDS = 100;
    private static final double FIRST_SEARCH_SHARE = 0.3;

    /** For each pair of a vertex and a cluster: some dozens of coolings. */
    private static final long FIRST_SEARCH_WORK = 5_000;

    /** A tree, and a cost that none can beat. */
    public record BoundedTree(
            SpanningTree tree, double lowerBound, @Nullable LinearBound linear) {}

    /** Searches until the budget ends or the quick bound is met. */
    public BoundedTree solve(Budget budget) {
        if (algorithm == GmstAlgorithm.AUTO && ExhaustiveSearch.isQuick(problem)) {
            SpanningTree optimum = ExhaustiveSearch.solve(problem);
            return new BoundedTree(optimum, optimum.cost(), null);
        }
        double bound = quickBound(budget.share(ASCENT_SHARE));
        progress.bounded(bound);
        return new BoundedTree(search(bound, budget), bound, null);
    }

    /** Searches briefly, works on the linear programming bound, and searches on in whatever time that leaves. */
    public BoundedTree solveWithLinearBound(Budget budget) {
        if (!problem.edges().isSufficient()) {
            throw new InputException("--bound lp takes at most " + Distances.LARGEST_MATRIX + " vertices");
        }
        long enough =
                FIRST_SEARCH_WORK * problem.vertexCount() * problem.clusters().count();
        BoundedTree first = solve(budget.share(FIRST_SEARCH_SHARE).orWhen(() -> budget.workSpent() > enough));
        LinearBound linear = new CutGeneration(problem, first.tree(), STALLED_ROUNDS).run(progress, budget);
        double bound = Math.max(first.lowerBound(), problem.roundUp(linear.value()));
        SpanningTree tree = first.tree();
        if (Tolerance.isCheaper(bound, tree.cost()) && !budget.isSpent()) {
            SpanningTree second = search(bound, budget);
            tree = second.cost() < tree.cost() ? second : tree;
        }
        return new BoundedTree(tree, bound, linear);
    }

    /** Searches until the budget ends or a tree costs no more than the target. */
    public SpanningTree search(double target, Budget budget) {
        AtomicBoolean reached = new AtomicBoolean();
        Progress watch = new Progress() {
            @Override
            public void found(double cost) {
                progress.found(cost);
                reached.compareAndSet(false, !Tolerance.isCheaper(target, cost));
            }
        };
        List<SpanningTree> trees = Workers.run(threads, budget.orWhen(reached::get), seed, (index, own, random) -> {
            SwitchDescent descent = new SwitchDescent(problem, new GmstTree(problem, own), random, own);
            return algorithm == GmstAlgorithm.AUTO
                    ? new CrossoverAnnealing(descent, watch).search()
                    : new Grasp(algorithm, descent, watch).search();
        });
        return Collections.min(trees, Comparator.comparingDouble(SpanningTree::cost));
    }

    /** The better of dual ascent and the minimum spanning tree of the gaps between clusters. */
    double quickBound(Budget budget) {
        int[] clusters = IntStream.range(0, problem.clusters().count()).toArray();
        double bound = new SpanningTrees(problem.gaps(), problem.nearClusters())
                .span(clusters)
                .cost();
        if (problem.edges().isSufficient()) {
            bound = Math.max(bound, GmstAscent.bound(problem.clusters(), new ArcModel(problem), budget));
        }
        return problem.roundUp(bound);
    }
}
