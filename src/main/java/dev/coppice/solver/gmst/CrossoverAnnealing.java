package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.gmst.problem.GmstTree;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;

/**
 * Coppice's own search: short runs of simulated annealing over vertex switches, whose results are crossed region by region
 * with a pool of the best trees. A run gets most regions right, and the crossing collects them.
 */
final class CrossoverAnnealing {
    /** Temperatures, as shares of the mean cost of a tree's edge. */
    private static final double HOT = 0.3;

    private static final double COLD = 0.08;
    private static final int SWEEPS = 40;
    private static final int ELITE = 4;

    private final SwitchDescent descent;
    private final GmstTree tree;
    private final Progress progress;
    private final CheapestTrees elite = new CheapestTrees(ELITE);

    CrossoverAnnealing(SwitchDescent descent, Progress progress) {
        this.descent = descent;
        this.tree = descent.tree();
        this.progress = progress;
    }

    SpanningTree search() {
        tree.span(GraspConstruction.C2.choose(descent.problem(), false, descent.random()));
        elite.offer(descent.everywhere());
        while (!descent.budget().isSpent()) {
            progress.found(elite.best().cost());
            SpanningTree found = cool(descent.budget().share(0.8));
            for (SpanningTree known : elite.trees()) {
                elite.offer(RegionCrossover.cross(known, found, descent));
            }
            elite.offer(RegionCrossover.cross(found, elite.best(), descent));
        }
        return elite.best();
    }

    private SpanningTree cool(Budget budget) {
        Clusters clusters = descent.problem().clusters();
        double edgeScale = elite.best().cost() / clusters.count();
        for (int sweep = 0; sweep < SWEEPS && !budget.isSpent(); sweep++) {
            double cooled = Math.max((double) sweep / SWEEPS, budget.fractionSpent());
            double temperature = edgeScale * HOT * Math.pow(COLD / HOT, cooled);
            for (int cluster = 0; cluster < clusters.count() && !budget.isSpent(); cluster++) {
                redraw(clusters.vertices(cluster), temperature);
            }
        }
        return descent.everywhere();
    }

    /** The heat bath rule: the least cost after Gumbel noise is a draw from the Boltzmann distribution. */
    private void redraw(int[] vertices, double temperature) {
        int drawn = vertices[0];
        double lowest = Double.POSITIVE_INFINITY;
        for (int vertex : vertices) {
            double noisy = tree.costOfChoosing(vertex)
                    + temperature * Math.log(descent.random().nextExponential());
            if (noisy < lowest) {
                lowest = noisy;
                drawn = vertex;
            }
        }
        tree.choose(drawn);
        if (descent.problem().atLeastOne()) {
            int vertex = vertices[descent.random().nextInt(vertices.length)];
            tree.tryToggle(vertex, tree.cost() + temperature * descent.random().nextExponential());
        }
    }
}
