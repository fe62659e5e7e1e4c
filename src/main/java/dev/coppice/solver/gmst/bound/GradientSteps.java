package dev.coppice.solver.gmst.bound;

import dev.coppice.solver.gmst.bound.CoveringProgram.Point;
import java.util.Arrays;

/**
 * Moves towards the optimum of a {@link CoveringProgram} by primal-dual gradient steps, each scaled by the size of its row
 * or column, reflected and drawn back towards the start as in Halpern's iteration. Unlike the library's simplex method it
 * can carry on from the last round's point. A step takes time in the total size of the cuts.
 */
final class GradientSteps {
    private static final int STEPS = 60;

    private GradientSteps() {}

    /** @param priceScale how large a price is likely to be, where a flow is about 1 */
    static Point advance(CoveringProgram program, Point start, double priceScale) {
        int[][] cuts = program.cuts();
        double[] flowSteps = new double[program.costs().length];
        Arrays.stream(cuts).flatMapToInt(Arrays::stream).forEach(column -> flowSteps[column]++);
        Arrays.setAll(flowSteps, column -> 1 / (priceScale * flowSteps[column]));
        double[] flows = start.flows().clone();
        double[] prices = start.prices().clone();
        Point next = new Point(new double[flows.length], new double[prices.length]);
        double[] reflected = new double[flows.length];
        for (int step = 0; step < STEPS; step++) {
            double pull = 1.0 / (step + 2);
            double[] reduced = reducedCosts(program, prices);
            for (int column = 0; column < flows.length; column++) {
                next.flows()[column] = Math.max(0, flows[column] - flowSteps[column] * reduced[column]);
                reflected[column] = 2 * next.flows()[column] - flows[column];
                flows[column] = (1 - pull) * reflected[column] + pull * start.flows()[column];
            }
            for (int cut = 0; cut < cuts.length; cut++) {
                double shortfall = 1;
                for (int column : cuts[cut]) {
                    shortfall -= reflected[column];
                }
                double price = prices[cut] + priceScale * shortfall / cuts[cut].length;
                next.prices()[cut] = cut < program.exactCuts() ? price : Math.max(0, price);
                prices[cut] = (1 - pull) * (2 * next.prices()[cut] - prices[cut]) + pull * start.prices()[cut];
            }
        }
        return next;
    }

    private static double[] reducedCosts(CoveringProgram program, double[] prices) {
        double[] reduced = program.costs().clone();
        for (int cut = 0; cut < prices.length; cut++) {
            if (prices[cut] != 0) {
                for (int column : program.cuts()[cut]) {
                    reduced[column] -= prices[cut];
                }
            }
        }
        return reduced;
    }
}
