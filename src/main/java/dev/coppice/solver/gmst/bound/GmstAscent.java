package dev.coppice.solver.gmst.bound;

import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.graph.VertexHeap;
import dev.coppice.solver.search.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A quick lower bound: Wong's dual ascent on the directed cuts, with whole clusters as terminals. It takes the vertices
 * that reach a cluster over arcs already paid for, charges the arcs into that set as much as the cheapest has left, and
 * always works on a small cut. The bound is valid whenever it stops. A step takes time in the arcs around its set.
 */
public final class GmstAscent {
    private final Clusters clusters;
    private final ArcModel model;
    private final double[] unpaid;
    private final Marks inside;
    private final IntList reached = new IntList();
    private final IntList cut = new IntList();
    private final boolean[] retired;
    private final int[] reachedCounts;

    private GmstAscent(Clusters clusters, ArcModel model) {
        this.clusters = clusters;
        this.model = model;
        unpaid = model.costs.clone();
        inside = new Marks(model.root + 1);
        retired = new boolean[clusters.count()];
        reachedCounts = new int[clusters.count()];
    }

    public static double bound(Clusters clusters, ArcModel model, Budget budget) {
        return new GmstAscent(clusters, model).ascend(budget);
    }

    private double ascend(Budget budget) {
        VertexHeap byCutSize = new VertexHeap(clusters.count());
        IntStream.range(0, clusters.count()).forEach(cluster -> byCutSize.push(cluster, 0));
        double bound = -model.toll;
        while (!byCutSize.isEmpty() && !budget.isSpent()) {
            int cluster = byCutSize.pop();
            retired[cluster] = !findCut(cluster);
            if (!retired[cluster]) {
                bound += charge();
                byCutSize.push(cluster, cut.size());
            }
            budget.spend(cut.size());
        }
        return bound;
    }

    /**
     * Fails if the set takes in the root, or the whole of a cluster that is still being worked on, which will do for
     * both.
     */
    private boolean findCut(int cluster) {
        inside.clear();
        reached.clear();
        cut.clear();
        Arrays.fill(reachedCounts, 0);
        for (int vertex : clusters.vertices(cluster)) {
            inside.add(vertex);
            reached.add(vertex);
        }
        for (int next = 0; next < reached.size(); next++) {
            int vertex = reached.get(next);
            for (int arc = model.firstInto[vertex]; arc < model.firstInto[vertex + 1]; arc++) {
                int tail = model.tails[arc];
                if (unpaid[arc] > 0) {
                    cut.add(arc);
                } else if (inside.add(tail)) {
                    if (tail == model.root || completes(clusters.of(tail))) {
                        return false;
                    }
                    reached.add(tail);
                }
            }
        }
        int kept = 0;
        for (int i = 0; i < cut.size(); i++) {
            if (!inside.contains(model.tails[cut.get(i)])) {
                cut.set(kept++, cut.get(i));
            }
        }
        cut.truncate(kept);
        return kept > 0;
    }

    private boolean completes(int cluster) {
        return ++reachedCounts[cluster] == clusters.vertices(cluster).length && !retired[cluster];
    }

    private double charge() {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < cut.size(); i++) {
            least = Math.min(least, unpaid[cut.get(i)]);
        }
        for (int i = 0; i < cut.size(); i++) {
            unpaid[cut.get(i)] -= least;
        }
        return least;
    }
}
