package dev.coppice.solver.steiner.engine;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.SweepDescent;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Keeps a {@link DiversePool}. Each new tree is recombined with a few trees, and often with the best tree of all. */
final class Recombination {
    private static final int MOST_MATES = 3;

    private final Incumbent incumbent;
    private final TreeBuilder builder;
    private final SweepDescent descent;
    private final Subproblems subproblems;
    private final SplittableRandom random;
    private final DiversePool pool;

    Recombination(
            Incumbent incumbent,
            TreeBuilder builder,
            SweepDescent descent,
            Subproblems subproblems,
            SplittableRandom random) {
        this.incumbent = incumbent;
        this.builder = builder;
        this.descent = descent;
        this.subproblems = subproblems;
        this.random = random;
        pool = new DiversePool(builder.problem().graph());
    }

    void admit(Solution fresh, Budget budget) {
        List<Solution> parents = new ArrayList<>(List.of(fresh));
        for (int mates = 1 + random.nextInt(MOST_MATES); mates > 0 && !pool.isEmpty(); mates--) {
            parents.add(pool.pick(random));
        }
        if (pool.isEmpty() || random.nextBoolean()) {
            parents.add(incumbent.best());
        }
        keep(fresh);
        if (budget.isSpent()) {
            return;
        }
        Solution child = subproblems.recombine(parents, budget);
        if (parents.stream().allMatch(child::isCheaperThan)) {
            builder.load(child, budget);
            keep(descent.run(budget));
        }
    }

    private void keep(Solution solution) {
        incumbent.offer(solution);
        pool.offer(solution);
    }
}
