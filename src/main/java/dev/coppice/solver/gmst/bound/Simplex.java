package dev.coppice.solver.gmst.bound;

import dev.coppice.solver.gmst.bound.CoveringProgram.Point;
import dev.coppice.solver.search.Budget;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Access1D;

/** Solves a {@link CoveringProgram} exactly with ojAlgo, on a thread of its own so that the budget can end the wait. */
final class Simplex {
    /** The solver holds a dense table; this many cells take 160 MB. */
    private static final long MOST_CELLS = 20_000_000;

    private static final long POLL_MILLIS = 20;

    static {
        // ojAlgo would otherwise print a note about hardware profiles on standard output, among the results.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private Simplex() {}

    /** Empty if the budget ends first, the program is too large or the solver gives up. */
    static Optional<Point> solve(CoveringProgram program, Budget budget) {
        long columns = program.costs().length;
        if (columns * (columns + program.cuts().length) > MOST_CELLS) {
            return Optional.empty();
        }
        FutureTask<Optimisation.Result> task =
                new FutureTask<>(() -> dualOf(program).solve());
        Thread solver = new Thread(task, "coppice-lp");
        solver.setDaemon(true);
        solver.start();
        try {
            while (solver.isAlive() && !budget.isSpent()) {
                solver.join(POLL_MILLIS);
            }
            return task.isDone() ? read(program, task.get()) : Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException e) {
            throw new IllegalStateException("The LP solver failed", e);
        } finally {
            task.cancel(true);
        }
    }

    // Prices of zero are feasible in the dual, which saves the first phase. A price of any sign takes two variables.
    private static LinearSolver dualOf(CoveringProgram program) {
        int cuts = program.cuts().length;
        double[] objective = new double[cuts + program.exactCuts()];
        R064Store matrix = R064Store.FACTORY.make(program.costs().length, objective.length);
        for (int variable = 0; variable < objective.length; variable++) {
            double sign = variable < cuts ? 1 : -1;
            objective[variable] = -sign;
            for (int column : program.cuts()[variable % cuts]) {
                matrix.set(column, variable, sign);
            }
        }
        Optimisation.Options options = new Optimisation.Options();
        options.sparse = false;
        return LinearSolver.newBuilder(objective)
                .inequalities(matrix, R064Store.FACTORY.column(program.costs()))
                .lower(0)
                .build(options);
    }

    private static Optional<Point> read(CoveringProgram program, Optimisation.Result result) {
        if (!result.getState().isOptimal() || result.getMultipliers().isEmpty()) {
            return Optional.empty();
        }
        Access1D<?> multipliers = result.getMultipliers().orElseThrow();
        double[] flows = new double[program.costs().length];
        Arrays.setAll(flows, column -> Math.abs(multipliers.doubleValue(column)));
        double[] prices = new double[program.cuts().length];
        Arrays.setAll(
                prices,
                cut -> cut < program.exactCuts()
                        ? result.doubleValue(cut) - result.doubleValue(prices.length + cut)
                        : Math.max(0, result.doubleValue(cut)));
        return Optional.of(new Point(flows, prices));
    }
}
