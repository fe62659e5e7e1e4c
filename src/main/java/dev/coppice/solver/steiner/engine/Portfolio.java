package dev.coppice.solver.steiner.engine;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.SweepDescent;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.induced.VertexSetAnnealing;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.Reduction;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * One thread's search of a kernel. Four searches take turns, since each is the best on some graphs: branch and bound,
 * restarts with recombination, windows, and annealing. The turn goes to the one that has had the least work for its weight.
 */
final class Portfolio {
    private static final double MINOR = 0.25;
    private static final double MAJOR = 4;
    private static final double DOMINANT = 16;

    /** A proof is likely in a kernel with so few vertices, or in one of the middle size with such a gap. */
    private static final int SMALL_KERNEL = 100;

    private static final int MIDDLE_KERNEL = 1500;
    private static final double NARROW_GAP = 0.03;

    private static final int FIRST_STEP_PASSES = 100;

    /** Annealing leads if it beats every restart by this share, and misses the best tree by no more than twice that. */
    private static final double ANNEALING_MARGIN = 0.003;

    private static final class Search {
        final Consumer<Budget> step;
        double weight = 1;
        long work;

        Search(Consumer<Budget> step) {
            this.step = step;
        }
    }

    private final SteinerProblem kernel;
    private final Incumbent incumbent;
    private final TreeBuilder builder;
    private final SweepDescent descent;
    private final PerturbedRestart restart;
    private final Subproblems subproblems;
    private final Recombination recombination;
    private final WindowSearch windows;
    private final VertexSetAnnealing annealing;
    private final BranchAndBound exact;
    private final Search restarting = new Search(this::restart);
    private final Search rebuilding = new Search(this::rebuildWindow);
    private final Search proving = new Search(this::prove);
    private final Search cooling = new Search(this::anneal);
    private double bestRestart = Double.POSITIVE_INFINITY;

    Portfolio(SteinerProblem kernel, Incumbent incumbent, SplittableRandom random) {
        this.kernel = kernel;
        this.incumbent = incumbent;
        builder = new TreeBuilder(kernel);
        descent = new SweepDescent(builder);
        restart = new PerturbedRestart(builder, descent, random);
        subproblems = new Subproblems(kernel, random);
        recombination = new Recombination(incumbent, builder, descent, subproblems, random);
        windows = new WindowSearch(kernel, subproblems, random);
        annealing = new VertexSetAnnealing(kernel, random);
        exact = new BranchAndBound(Reduction.identity(kernel), incumbent, random);
    }

    /**
     * Searches until the budget is spent.
     *
     * @param proves whether this is the thread that runs branch and bound
     */
    void run(boolean proves, Budget budget) {
        List<Search> searches = List.of(proving, restarting, rebuilding, cooling);
        proving.weight = proves ? 1 : 0;
        // A head start for the rest: annealing's steps are long, and small kernels are often solved before one would
        // end.
        cooling.work = (long) FIRST_STEP_PASSES * kernel.size();
        while (!budget.isSpent()) {
            Search next = searches.get(0);
            for (Search search : searches) {
                next = search.work * next.weight < next.work * search.weight ? search : next;
            }
            long before = budget.workSpent();
            next.step.accept(budget);
            next.work += 1 + budget.workSpent() - before;
        }
    }

    private void prove(Budget budget) {
        exact.step(budget);
        incumbent.raiseBound(exact.bound());
        int vertices = kernel.graph().vertexCount();
        boolean narrow = incumbent.cost() - incumbent.lowerBound() < NARROW_GAP * incumbent.cost();
        boolean promising = vertices <= SMALL_KERNEL || (vertices <= MIDDLE_KERNEL && narrow);
        proving.weight = !exact.canGoOn() ? 0 : promising ? DOMINANT : MINOR;
    }

    private void restart(Budget budget) {
        Solution fresh = restart.run(incumbent.best(), budget);
        bestRestart = Math.min(bestRestart, fresh.cost());
        recombination.admit(fresh, stepOf(restarting, budget));
    }

    private void rebuildWindow(Budget budget) {
        Solution before = incumbent.best();
        Solution after = windows.improve(before, stepOf(rebuilding, budget));
        Solution latest = incumbent.best();
        // Another thread may have improved some other part meanwhile.
        boolean raced = after.isCheaperThan(before) && latest.isCheaperThan(before);
        incumbent.offer(raced ? subproblems.recombine(List.of(after, latest), budget) : after);
    }

    /** An early step must not use up the turns of the others on a kernel that they would soon solve. */
    private Budget stepOf(Search search, Budget budget) {
        return budget.atMost(search.work + (long) FIRST_STEP_PASSES * kernel.size());
    }

    /** Each run is twice as long as all before it, so the last has much of whatever budget there is. */
    private void anneal(Budget budget) {
        builder.follow(annealing.run(incumbent.best(), budget.share(0.95).atMost(2 * cooling.work)), budget);
        Solution annealed = descent.run(budget);
        double margin = ANNEALING_MARGIN * annealed.cost();
        boolean leads = annealed.cost() + margin < bestRestart && annealed.cost() - 2 * margin < incumbent.cost();
        double asLeader = proving.weight == DOMINANT ? MAJOR : DOMINANT;
        cooling.weight = leads ? asLeader : Math.max(MINOR, cooling.weight / 2);
        recombination.admit(annealed, budget);
    }
}
