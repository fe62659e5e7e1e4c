package dev.coppice.planner.repair.draft;

import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.MoveTally;
import dev.coppice.solver.steiner.move.DelayBoundedGraft;
import dev.coppice.solver.steiner.move.FocusedDescent;
import dev.coppice.solver.steiner.move.Graft;
import dev.coppice.solver.steiner.move.Reconnection;
import dev.coppice.solver.steiner.move.ShortestPathGrowth;
import dev.coppice.solver.steiner.move.StrongPruning;
import dev.coppice.solver.steiner.tree.ClearPaths;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.solver.steiner.tree.TreeDelays;
import java.util.ArrayList;
import java.util.List;

/** The searches and scratch trees that all groups of a network use in turn, so that no repair allocates by its size. */
public final class Workspace {
    private final Dijkstra search;
    private final Graft graft;
    private final DelayBoundedGraft delayBoundedGraft;
    private final ShortestPathGrowth growth;
    private final Reconnection reconnection;
    private final FocusedDescent descent;
    private final StrongPruning strongPruning;
    private final TreeDelays treeDelays;
    final Marks occupied;
    final int[] firstEntry;

    // Scratch space, which any one method may use until it returns.
    final Marks visited;
    final Marks changedArcs;
    final int[] byVertex;

    private final Graph graph;
    private final int vertexCapacity;
    private final int edgeCapacity;
    private final List<Tree> trees = new ArrayList<>();
    private final List<ClearPaths> clearPaths = new ArrayList<>();
    private final List<Marks> arcSets = new ArrayList<>();
    private long workCharged;

    public Workspace(Graph graph, MoveTally tally) {
        this.graph = graph;
        vertexCapacity = withRoomToGrow(graph.vertexCount());
        edgeCapacity = withRoomToGrow(graph.edgeCount());
        search = new Dijkstra(graph, vertexCapacity);
        graft = new Graft(search);
        delayBoundedGraft = new DelayBoundedGraft(search, vertexCapacity);
        growth = new ShortestPathGrowth(search, vertexCapacity);
        reconnection = new Reconnection(search, vertexCapacity);
        // It charges its own work, so it has a search of its own.
        descent = new FocusedDescent(new Dijkstra(graph, vertexCapacity), vertexCapacity, tally);
        strongPruning = new StrongPruning(vertexCapacity);
        treeDelays = new TreeDelays(vertexCapacity);
        occupied = new Marks(vertexCapacity);
        firstEntry = new int[vertexCapacity];
        visited = new Marks(vertexCapacity);
        changedArcs = new Marks(2 * edgeCapacity);
        byVertex = new int[vertexCapacity];
    }

    public Dijkstra search() {
        return search;
    }

    Graft graft() {
        return graft;
    }

    DelayBoundedGraft delayBoundedGraft() {
        return delayBoundedGraft;
    }

    ShortestPathGrowth growth() {
        return growth;
    }

    public Reconnection reconnection() {
        return reconnection;
    }

    public FocusedDescent descent() {
        return descent;
    }

    public StrongPruning strongPruning() {
        return strongPruning;
    }

    public TreeDelays treeDelays() {
        return treeDelays;
    }

    public boolean isOutgrown() {
        return graph.vertexCount() > vertexCapacity || graph.edgeCount() > edgeCapacity;
    }

    Tree bareTree(int index, int root) {
        if (index == trees.size()) {
            trees.add(new Tree(graph, vertexCapacity));
            clearPaths.add(new ClearPaths(trees.get(index), vertexCapacity));
        }
        trees.get(index).reset(root);
        return trees.get(index);
    }

    /** Of the tree with that index. */
    public ClearPaths clearPaths(int index) {
        return clearPaths.get(index);
    }

    Marks emptyArcSet(int index) {
        if (index == arcSets.size()) {
            arcSets.add(new Marks(2 * edgeCapacity));
        }
        arcSets.get(index).clear();
        return arcSets.get(index);
    }

    /** Charges the searches that have run since the last call. */
    void charge(Budget budget) {
        long work = search.work() + delayBoundedGraft.work();
        budget.spend(work - workCharged);
        workCharged = work;
    }

    private static int withRoomToGrow(int count) {
        return count + count / 2 + 16;
    }
}
