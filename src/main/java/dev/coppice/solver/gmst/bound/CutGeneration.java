package dev.coppice.solver.gmst.bound;

import dev.coppice.solver.gmst.bound.CoveringProgram.Point;
import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.gmst.problem.GmstProblem;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import dev.coppice.solver.search.Tolerance;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The lower bound of Ferreira, Ochi, Parada and Uchoa: the linear relaxation of the directed cut formulation, solved by
 * adding violated cuts. Arcs are added as their prices call for them too, which keeps each program small. Rounds of
 * {@link GradientSteps} find most cuts and arcs; when they stall, a round is solved exactly, and only such a round can
 * show that nothing is left to add.
 *
 * <p>The bound is not a solver's objective. Each round's prices are put into the Lagrangian function over all arcs,
 * which is valid for any prices, so neither an early stop nor rounding can make it too high.
 */
public final class CutGeneration {
    private static final int IDLE_ROUNDS = 4;
    private static final int ARCS_PER_CLUSTER = 8;
    private static final double NOISE = 1e-7;
    private static final double ROUGH_VIOLATION = 0.01;
    private static final double LEAST_GAIN = 1e-5;

    /** The price of a cut, as a share of the mean cost of a tree's edge. */
    private static final double PRICE_SHARE = 0.1;

    private final GmstProblem problem;
    private final Clusters clusters;
    private final ArcModel model;
    private final SpanningTree known;
    private final int stalledRounds;

    // A buffer wraps the arcs of a cut, since it compares by content.
    private final List<IntBuffer> clusterCuts = new ArrayList<>();
    private final ActiveSet<IntBuffer> cuts = new ActiveSet<>(IDLE_ROUNDS);
    private final ActiveSet<Integer> arcs = new ActiveSet<>(IDLE_ROUNDS);
    private final IdentityHashMap<IntBuffer, Double> prices = new IdentityHashMap<>();
    private final double[] flows;

    /**
     * @param known a tree, whose arcs stay in every program so that each has a solution
     * @param stalledRounds how many gradient rounds without gain lead to an exact one
     */
    public CutGeneration(GmstProblem problem, SpanningTree known, int stalledRounds) {
        this.problem = problem;
        this.clusters = problem.clusters();
        this.model = new ArcModel(problem);
        this.known = known;
        this.stalledRounds = stalledRounds;
        flows = new double[model.costs.length];
        for (int cluster = 0; cluster < clusters.count(); cluster++) {
            clusterCuts.add(IntBuffer.wrap(model.arcsInto(vertex -> false, clusters.vertices(cluster))));
        }
        model.arcsOf(known).forEach(arcs::pin);
    }

    /** Stops early once the bound proves the known tree optimal. */
    public LinearBound run(Progress progress, Budget budget) {
        double bound = 0;
        int stalled = 0;
        while (Tolerance.isCheaper(problem.roundUp(bound), known.cost())) {
            if (budget.isSpent()) {
                return new LinearBound(bound, false);
            }
            boolean exact = solveRound(stalled >= stalledRounds, budget);
            double[] reduced = model.costs.clone();
            double lagrangian = chargeCuts(reduced) - model.toll;
            boolean grown = false;
            for (int cluster = 0; cluster < clusters.count(); cluster++) {
                lagrangian += cheapestEntry(cluster, reduced);
                grown |= addArcs(cluster, reduced);
            }
            stalled = lagrangian > bound * (1 + LEAST_GAIN) || stalled >= stalledRounds ? 0 : stalled + 1;
            bound = Math.max(bound, lagrangian);
            progress.bounded(problem.roundUp(bound));
            grown |= addCuts(exact ? 10 * NOISE : ROUGH_VIOLATION, budget);
            if (exact && !grown) {
                return new LinearBound(bound, !budget.isSpent());
            }
        }
        return new LinearBound(bound, true);
    }

    /** Renews the flows and prices. Returns whether they are exact. */
    private boolean solveRound(boolean tryExact, Budget budget) {
        List<IntBuffer> rows =
                Stream.concat(clusterCuts.stream(), cuts.entries().stream()).toList();
        int[] columns = arcs.entries().stream().mapToInt(Integer::intValue).toArray();
        CoveringProgram program = CoveringProgram.over(
                model,
                columns,
                rows.stream().map(IntBuffer::array).toList(),
                problem.atLeastOne() ? 0 : clusters.count());
        Point last = new Point(
                Arrays.stream(columns).mapToDouble(arc -> flows[arc]).toArray(),
                rows.stream().mapToDouble(row -> prices.getOrDefault(row, 0.0)).toArray());
        Optional<Point> exact = tryExact ? Simplex.solve(program, budget.share(0.5)) : Optional.empty();
        Point next = exact.orElseGet(
                () -> GradientSteps.advance(program, last, PRICE_SHARE * known.cost() / clusters.count()));
        Arrays.fill(flows, 0);
        for (int column = 0; column < columns.length; column++) {
            flows[columns[column]] = next.flows()[column] > NOISE ? next.flows()[column] : 0;
        }
        prices.clear();
        for (int row = 0; row < rows.size(); row++) {
            prices.put(rows.get(row), next.prices()[row]);
        }
        return exact.isPresent();
    }

    private boolean addCuts(double leastViolation, Budget budget) {
        CutSeparation separation = new CutSeparation(clusters, model, flows);
        boolean grown = false;
        for (int cluster = 0; cluster < clusters.count() && !budget.isSpent(); cluster++) {
            for (int[] cut : separation.violatedCuts(cluster, leastViolation)) {
                grown |= cuts.add(IntBuffer.wrap(cut));
            }
        }
        return grown;
    }

    /** Takes each cut's price off the costs of its arcs, and returns the sum of the prices. */
    private double chargeCuts(double[] reduced) {
        double sum = 0;
        for (IntBuffer cut : cuts.entries()) {
            double price = prices.getOrDefault(cut, 0.0);
            cuts.age(cut, price > 0);
            sum += price;
            for (int i = 0; price > 0 && i < cut.limit(); i++) {
                reduced[cut.get(i)] -= price;
            }
        }
        return sum;
    }

    /** The least that a tree pays to enter a cluster: one arc, or one for each vertex at most where it may use several. */
    private double cheapestEntry(int cluster, double[] reduced) {
        double cheapest = Double.POSITIVE_INFINITY;
        double gains = 0;
        for (int vertex : clusters.vertices(cluster)) {
            double entry = Arrays.stream(reduced, model.firstInto[vertex], model.firstInto[vertex + 1])
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            cheapest = Math.min(cheapest, entry);
            gains += Math.min(0, entry);
        }
        return problem.atLeastOne() && gains < 0 ? gains : cheapest;
    }

    /** Adds the arcs into a cluster that undercut all those in the program, cheapest first. */
    private boolean addArcs(int cluster, double[] reduced) {
        int[] entering = clusterCuts.get(cluster).array();
        int[] present = Arrays.stream(entering).filter(arcs::contains).toArray();
        double level =
                Arrays.stream(present).mapToDouble(arc -> reduced[arc]).min().orElseThrow();
        double noise = NOISE * known.cost() / clusters.count();
        Arrays.stream(present).forEach(arc -> arcs.age(arc, flows[arc] > 0 || reduced[arc] <= level + noise));
        List<Integer> better = Arrays.stream(entering)
                .filter(arc -> reduced[arc] < level - noise)
                .boxed()
                .sorted(Comparator.comparingDouble(arc -> reduced[arc]))
                .limit(ARCS_PER_CLUSTER)
                .toList();
        better.forEach(arcs::add);
        return !better.isEmpty();
    }
}
