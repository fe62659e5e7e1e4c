package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.problem.GmstProblem;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.VertexHeap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;

/**
 * Kruskal's method, which passes over an edge that would bring in a second vertex of a cluster. Only the choice of
 * vertices is kept, and an edge that closes a cycle chooses none, so cycles need no check.
 */
final class KruskalChoice {
    private static final int CLUSTERS_PER_REGION = 7;

    private final GmstProblem problem;
    private final int[] chosen;
    private final int[] nextRank;
    private final VertexHeap heap;

    /** The restricted candidate list, as pairs of a vertex and the rank of its edge, in order of cost. */
    private final IntList listed = new IntList();

    private final IntList undrawn = new IntList();
    private final BitSet drawn = new BitSet();

    private KruskalChoice(GmstProblem problem) {
        this.problem = problem;
        chosen = new int[problem.clusters().count()];
        Arrays.fill(chosen, Graph.NONE);
        nextRank = new int[problem.vertexCount()];
        heap = new VertexHeap(problem.vertexCount());
    }

    static int[] overall(GmstProblem problem, double alpha, RandomGenerator random) {
        return new KruskalChoice(problem).run(new int[problem.clusters().count()], alpha, random);
    }

    /**
     * Each cluster joins the nearest of about m/7 seeds, which are random or else spread out, and edges stay in a
     * region.
     */
    static int[] byRegions(GmstProblem problem, boolean randomSeeds, RandomGenerator random) {
        int count = problem.clusters().count();
        int seeds = (count + CLUSTERS_PER_REGION - 1) / CLUSTERS_PER_REGION + random.nextInt(-2, 3);
        IntList order = problem.clusters().shuffled(random);
        int[] regionOf = new int[count];
        double[] gaps = new double[count];
        Arrays.fill(gaps, Double.POSITIVE_INFINITY);
        int farthest = order.get(0);
        for (int region = 0; region < Math.min(count, seeds); region++) {
            int seed = randomSeeds ? order.get(region) : farthest;
            for (int cluster = 0; cluster < count; cluster++) {
                if (problem.gaps().between(seed, cluster) < gaps[cluster]) {
                    gaps[cluster] = problem.gaps().between(seed, cluster);
                    regionOf[cluster] = region;
                }
            }
            for (int cluster = 0; cluster < count; cluster++) {
                farthest = gaps[cluster] > gaps[farthest] ? cluster : farthest;
            }
        }
        return new KruskalChoice(problem).run(regionOf, 0, random);
    }

    private int[] run(int[] regionOf, double alpha, RandomGenerator random) {
        double dearest = 0;
        for (int vertex = 0; vertex < nextRank.length; vertex++) {
            double[] costs = problem.edges().distancesFrom(vertex);
            if (costs.length > 0) {
                heap.push(vertex, costs[0]);
                dearest = Math.max(dearest, costs[costs.length - 1]);
            }
        }
        int open = chosen.length;
        for (int oldest = 0; open > 0 && !(undrawn.isEmpty() && heap.isEmpty()); oldest = drawn.nextClearBit(oldest)) {
            double cheapest = undrawn.isEmpty()
                    ? heap.minKey()
                    : problem.edges().distancesFrom(listed.get(2 * oldest))[listed.get(2 * oldest + 1)];
            listUpTo(cheapest + alpha * (dearest - cheapest));
            int edge = draw(random);
            int from = listed.get(2 * edge);
            int to = problem.edges().of(from)[listed.get(2 * edge + 1)];
            if (regionOf[problem.clusters().of(from)]
                            == regionOf[problem.clusters().of(to)]
                    && isAllowed(from)
                    && isAllowed(to)) {
                open -= take(from) + take(to);
            }
        }
        // A cluster that is alone in its region has no edge to go by.
        Arrays.setAll(
                chosen,
                cluster -> chosen[cluster] == Graph.NONE ? problem.clusters().vertices(cluster)[0] : chosen[cluster]);
        return chosen;
    }

    private void listUpTo(double threshold) {
        while (!heap.isEmpty() && heap.minKey() <= threshold) {
            int vertex = heap.pop();
            undrawn.add(listed.size() / 2);
            listed.add(vertex);
            listed.add(nextRank[vertex]++);
            if (nextRank[vertex] < problem.edges().of(vertex).length) {
                heap.push(vertex, problem.edges().distancesFrom(vertex)[nextRank[vertex]]);
            }
        }
    }

    private int draw(RandomGenerator random) {
        int slot = random.nextInt(undrawn.size());
        int edge = undrawn.get(slot);
        undrawn.set(slot, undrawn.get(undrawn.size() - 1));
        undrawn.pop();
        drawn.set(edge);
        return edge;
    }

    private boolean isAllowed(int vertex) {
        int current = chosen[problem.clusters().of(vertex)];
        return current == Graph.NONE || current == vertex;
    }

    /** Returns the number of clusters that this settles. */
    private int take(int vertex) {
        int cluster = problem.clusters().of(vertex);
        if (chosen[cluster] != Graph.NONE) {
            return 0;
        }
        chosen[cluster] = vertex;
        return 1;
    }
}
