package dev.coppice.solver.steiner.induced;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing over sets of vertices. A set may fall apart into several trees, at a price for each, which is steered
 * so that a few are loose at first and none at the end. That lets the search cross the plateaus of graphs with nearly equal
 * costs, where reductions and bounds are weak and the key moves stall.
 *
 * <p>Temperatures and prices are in units of the mean cost of the start's edges.
 */
public final class VertexSetAnnealing {
    private static final double HOTTEST = 0.2;
    private static final double COLDEST = 0.04;
    private static final double FIRST_TREE_PRICE = 1.5;
    private static final double HIGHEST_TREE_PRICE = 100;
    private static final double PRICE_STEP = 1.004;

    /** Loose trees for each vertex of the set at the start. */
    private static final double LOOSENESS = 0.03;

    /** How far into a run no tree should be loose any more. */
    private static final double TIGHT_FROM = 0.9;

    private static final int FLIPS_BETWEEN_CHECKS = 512;

    /** Quantiles of the exponential distribution, since a logarithm would cost more than most flips. */
    private static final double[] ALLOWANCES = IntStream.range(0, 1 << 12)
            .mapToDouble(rank -> -StrictMath.log((rank + 0.5) / (1 << 12)))
            .toArray();

    private final SteinerProblem problem;
    private final SplittableRandom random;
    private final InducedForest forest;
    private final VertexFlips flips;
    private final int[] nonTerminals;

    public VertexSetAnnealing(SteinerProblem problem, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        forest = new InducedForest(problem);
        flips = new VertexFlips(forest);
        nonTerminals = IntStream.range(0, problem.graph().vertexCount())
                .filter(vertex -> !problem.isTerminal(vertex))
                .toArray();
    }

    /**
     * Cools once, over the whole of a limited budget. Returns the edges of the best tree of the colder half, or else of the
     * last forest.
     */
    public int[] run(Solution start, Budget budget) {
        forest.load(start);
        double unit = Arrays.stream(start.edges())
                .mapToDouble(problem.graph()::cost)
                .average()
                .orElse(0);
        double treePrice = FIRST_TREE_PRICE;
        Solution best = null;
        while (nonTerminals.length > 0 && !budget.isSpent()) {
            double done = budget.fractionSpent();
            double temperature = HOTTEST * StrictMath.pow(COLDEST / HOTTEST, done);
            double toBeat = best == null ? Double.POSITIVE_INFINITY : best.cost();
            Solution found = sweep(unit * temperature, unit * treePrice, done < 0.5 ? 0 : toBeat, budget);
            best = found == null ? best : found;
            boolean tooLoose =
                    forest.treeCount() > 1 + LOOSENESS * forest.vertexCount() * Math.max(0, 1 - done / TIGHT_FROM);
            treePrice = tooLoose
                    ? Math.min(HIGHEST_TREE_PRICE, treePrice * PRICE_STEP)
                    : Math.max(1, treePrice / PRICE_STEP);
        }
        double last = forest.cost() + unit * treePrice * (forest.treeCount() - 1);
        return best == null || last < best.cost() - unit ? forest.edges() : best.edges();
    }

    /** Offers a flip to each non-terminal, and returns the best tree met below a cost. */
    private @Nullable Solution sweep(double temperature, double treePrice, double toBeat, Budget budget) {
        Solution best = null;
        double least = toBeat;
        forest.refreshDearestEdge();
        for (int i = 0; i < nonTerminals.length; i++) {
            double allowance = temperature * ALLOWANCES[random.nextInt() & (ALLOWANCES.length - 1)];
            if (flips.tryFlip(nonTerminals[i], treePrice, allowance)
                    && forest.treeCount() == 1
                    && Tolerance.isCheaper(forest.cost(), least)) {
                least = forest.cost();
                best = forest.solution();
            }
            if (i % FLIPS_BETWEEN_CHECKS == 0) {
                forest.charge(budget);
                if (budget.isSpent()) {
                    break;
                }
            }
        }
        budget.spend(3L * nonTerminals.length);
        return best;
    }
}
