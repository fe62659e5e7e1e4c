package dev.coppice.solver.gmst.problem;

import dev.coppice.solver.gmst.move.Choices;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Tolerance;
import java.util.Arrays;

/**
 * The minimum spanning tree of the chosen vertices, kept up to date as they change. Trees are immutable, so a search
 * undoes its steps by {@linkplain #set setting} an older one. Pricing or making a switch takes O(m) time for m clusters.
 */
public final class GmstTree implements Choices {
    private final GmstProblem problem;
    private final Clusters clusters;
    private final Budget budget;
    private final SpanningTrees workspace;
    private final int[] chosen;
    private final int[] indexOf;

    private SpanningTree tree = SpanningTree.EMPTY;
    private SpanningTree remainder = SpanningTree.EMPTY;
    private int remainderLacks = Graph.NONE;

    public GmstTree(GmstProblem problem, Budget budget) {
        this.problem = problem;
        this.clusters = problem.clusters();
        this.budget = budget;
        workspace = new SpanningTrees(problem.distances(), problem.edges());
        chosen = new int[clusters.count()];
        indexOf = new int[problem.vertexCount()];
    }

    public SpanningTree get() {
        return tree;
    }

    public double cost() {
        return tree.cost();
    }

    public void set(SpanningTree next) {
        tree = next;
        remainderLacks = Graph.NONE;
        for (int index = 0; index < tree.size(); index++) {
            indexOf[tree.vertex(index)] = index;
            chosen[clusters.of(tree.vertex(index))] = tree.vertex(index);
        }
        budget.spend(tree.size());
    }

    public void span(int[] vertices) {
        set(workspace.span(vertices));
    }

    public boolean contains(int vertex) {
        return indexOf[vertex] < tree.size() && tree.vertex(indexOf[vertex]) == vertex;
    }

    /** What the tree would cost after {@link #choose}. */
    public double costOfChoosing(int vertex) {
        int leaving = chosen[clusters.of(vertex)];
        if (leaving == vertex) {
            return cost();
        }
        budget.spend(tree.size());
        return contains(vertex) ? without(leaving).cost() : workspace.costWith(without(leaving), vertex);
    }

    /** Puts a vertex in the place of its cluster's chosen one. */
    public void choose(int vertex) {
        int leaving = chosen[clusters.of(vertex)];
        if (leaving != vertex) {
            set(contains(vertex) ? without(leaving) : workspace.with(without(leaving), vertex));
        }
    }

    /** Where a cluster may have several vertices: adds this one, or drops it if it is spare, for a cost below a limit. */
    public boolean tryToggle(int vertex, double limit) {
        budget.spend(tree.size());
        if (!contains(vertex)) {
            if (Tolerance.isCheaper(workspace.costWith(tree, vertex), limit)) {
                set(workspace.with(tree, vertex));
                return true;
            }
        } else if (isSpare(vertex) && Tolerance.isCheaper(without(vertex).cost(), limit)) {
            set(without(vertex));
            return true;
        }
        return false;
    }

    @Override
    public int memberCount() {
        return clusters.count();
    }

    @Override
    public int candidateCount(int cluster) {
        return clusters.vertices(cluster).length;
    }

    @Override
    public int chosen(int cluster) {
        int candidate = 0;
        while (clusters.vertices(cluster)[candidate] != chosen[cluster]) {
            candidate++;
        }
        return candidate;
    }

    @Override
    public boolean trySwitch(int cluster, int candidate) {
        int vertex = clusters.vertices(cluster)[candidate];
        boolean pays = Tolerance.isCheaper(costOfChoosing(vertex), cost());
        if (pays) {
            choose(vertex);
        }
        return pays;
    }

    @Override
    public void listAffected(int cluster, IntList affected) {
        for (int near : problem.nearClusters().of(cluster)) {
            affected.add(near);
        }
    }

    private boolean isSpare(int vertex) {
        return Arrays.stream(clusters.vertices(clusters.of(vertex)))
                .anyMatch(other -> other != vertex && contains(other));
    }

    private SpanningTree without(int vertex) {
        if (remainderLacks != vertex) {
            remainder = workspace.without(tree, indexOf[vertex]);
            remainderLacks = vertex;
            budget.spend(tree.size());
        }
        return remainder;
    }
}
