package dev.coppice.solver.steiner.problem;

import dev.coppice.solver.search.Progress;
import dev.coppice.solver.search.Tolerance;

/** The best solution and the best lower bound so far, which several threads may share. */
public final class Incumbent {
    private final Progress progress;
    private volatile Solution best;
    private volatile double lowerBound;

    public Incumbent(Solution first, Progress progress) {
        this.progress = progress;
        best = first;
        progress.found(first.cost());
    }

    public Solution best() {
        return best;
    }

    public double cost() {
        return best.cost();
    }

    public double lowerBound() {
        return lowerBound;
    }

    /** Whether a solution of this cost would be an improvement. */
    public boolean isBeatenBy(double cost) {
        return Tolerance.isCheaper(cost, best.cost());
    }

    public boolean isProven() {
        return !isBeatenBy(lowerBound);
    }

    /** Keeps a solution if it is the best yet, and returns whether it is. */
    public synchronized boolean offer(Solution solution) {
        boolean better = solution.isCheaperThan(best);
        if (better) {
            best = solution;
            progress.found(solution.cost());
        }
        return better;
    }

    /** Notes that any solution better than the best costs at least this much. */
    public synchronized void raiseBound(double bound) {
        lowerBound = Math.max(lowerBound, Math.min(bound, best.cost()));
        progress.bounded(lowerBound);
    }
}
