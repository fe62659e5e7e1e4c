package dev.coppice.planner.repair.draft;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.Rearrange;
import dev.coppice.planner.repair.cost.Fallback;
import dev.coppice.planner.repair.cost.GroupConstraints;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.move.DelayBoundedGraft;
import dev.coppice.solver.steiner.move.Graft;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.solver.steiner.tree.TreeDelays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** Connects one member to a tree, within the delay bound. Each path must be lighter than a limit, which may be infinite. */
public final class Grafting {
    /** A search for the nearest of several trees reaches this much farther in each round. */
    private static final double WIDENING = 3;

    private final GroupDraft draft;
    private final GroupConstraints constraints;
    private final Fallback fallback;

    public Grafting(GroupDraft draft) {
        this(draft, Fallback.NONE);
    }

    public Grafting(GroupDraft draft, Fallback fallback) {
        this.draft = draft;
        this.fallback = fallback;
        this.constraints = draft.constraints();
    }

    /** What adding a member to a tree would cost, or infinity. The member may sit in another. */
    double price(int member, int tree, double limit) {
        if (!draft.members().accepts(member, tree)) {
            return POSITIVE_INFINITY;
        }
        TreeDraft treeDraft = draft.treeDraft(tree);
        int[] candidates = draft.members().candidates(member);
        ArcWeights weights = weightsFor(member, tree);
        if (!constraints.boundsDelay()) {
            double price = draft.workspace().graft().price(treeDraft.tree(), candidates, weights, limit);
            draft.chargeSearches();
            return price;
        }
        int mark = treeDraft.tree().mark();
        double price = lay(treeDraft, candidates, weights, limit) == NONE
                ? POSITIVE_INFINITY
                : -treeDraft.tree().changeSince(mark).saving(weights);
        treeDraft.tree().rollBack(mark);
        return price;
    }

    /** Ignores the limits on load. */
    public boolean place(int member, int tree, double limit) {
        return placeAt(member, tree, draft.members().candidates(member), limit);
    }

    public boolean placeAt(int member, int tree, int[] candidates, double limit) {
        if (!draft.members().accepts(member, tree)) {
            return false;
        }
        int vertex = lay(draft.treeDraft(tree), candidates, weightsFor(member, tree), limit);
        if (vertex != NONE) {
            draft.seat(member, tree, vertex);
        }
        return vertex != NONE;
    }

    /**
     * Places a member by a path from some junctions of a tree, which may take over the branches at other vertices, and so
     * may make others late. The caller must undo the edits if this returns false.
     */
    public boolean placeFrom(IntPredicate junctions, int member, int tree, int[] candidates, ArcWeights weights) {
        Graft graft = draft.workspace().graft();
        boolean found = draft.members().accepts(member, tree)
                && graft.price(junctions, candidates, weights, POSITIVE_INFINITY) < POSITIVE_INFINITY;
        if (found) {
            draft.seat(member, tree, graft.apply(draft.tree(tree)));
        }
        draft.chargeSearches();
        return found && draft.isOnTime(tree);
    }

    /** Leads a tree to one of some vertices, for the caller to require or prune. */
    public boolean extend(TreeDraft treeDraft, int[] vertices) {
        return lay(treeDraft, vertices, treeDraft.weights(fallback), POSITIVE_INFINITY) != NONE;
    }

    /** Places a member in the tree with room that serves it most cheaply, of those that it leaves least short of load. */
    public boolean placeCheapest(int member, IntPredicate allowed, double limit) {
        if (draft.treeCount() == 1) {
            return allowed.test(0) && draft.mayTake(0, member) && place(member, 0, limit);
        }
        double demand = draft.members().demand(member);
        SortedMap<Double, IntList> byShortfall = new TreeMap<>();
        for (int tree = 0; tree < draft.treeCount(); tree++) {
            if (allowed.test(tree) && draft.mayTake(tree, member)) {
                byShortfall
                        .computeIfAbsent(draft.treeDraft(tree).addedShortfall(demand), shortfall -> new IntList())
                        .add(tree);
            }
        }
        for (IntList trees : byShortfall.values()) {
            int tree = trees.size() == 1 ? trees.get(0) : cheapest(member, trees, limit);
            if (tree != NONE && place(member, tree, limit)) {
                return true;
            }
        }
        return false;
    }

    /** Widens the search step by step, so that a far tree costs nothing when there is a near one. */
    private int cheapest(int member, IntList trees, double limit) {
        double radius = constraints.boundsDelay() ? limit : firstRadius(member);
        while (true) {
            int cheapest = NONE;
            double least = Math.min(radius, limit);
            for (int i = 0; i < trees.size(); i++) {
                double price = price(member, trees.get(i), least);
                if (price < least) {
                    cheapest = trees.get(i);
                    least = price;
                }
            }
            if (cheapest != NONE || radius >= limit) {
                return cheapest;
            }
            radius = radius > constraints.topology().highestCost() * WIDENING ? limit : radius * WIDENING;
        }
    }

    private double firstRadius(int member) {
        Graph graph = constraints.topology().graph();
        double dearest = 0;
        for (int vertex : draft.members().candidates(member)) {
            for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
                dearest = Math.max(dearest, graph.arcCost(graph.arcAt(slot)));
            }
        }
        return dearest > 0 ? WIDENING * dearest : POSITIVE_INFINITY;
    }

    private ArcWeights weightsFor(int member, int tree) {
        return draft.guards().steer(tree, member, draft.treeDraft(tree).weights(fallback));
    }

    /** Returns the vertex that the path ends at, or {@code NONE}. */
    private int lay(TreeDraft treeDraft, int[] candidates, ArcWeights weights, double limit) {
        Tree tree = treeDraft.tree();
        int mark = tree.mark();
        int vertex = draft.workspace().graft().price(tree, candidates, weights, limit) < POSITIVE_INFINITY
                ? draft.workspace().graft().apply(tree)
                : NONE;
        if (vertex != NONE
                && constraints.boundsDelay()
                && TreeDelays.toVertex(tree, vertex, constraints.topology()::delayMs) > constraints.delayBound()) {
            tree.rollBack(mark);
            vertex = constraints.rearrange() == Rearrange.NEVER
                    ? layInTime(treeDraft, candidates, weights, limit, false)
                    : NONE;
            vertex = vertex == NONE ? layInTime(treeDraft, candidates, weights, limit, true) : vertex;
        }
        draft.chargeSearches();
        return vertex;
    }

    private int layInTime(TreeDraft treeDraft, int[] candidates, ArcWeights weights, double limit, boolean rebuild) {
        DelayBoundedGraft.Terms path = new DelayBoundedGraft.Terms(
                weights, limit, constraints.topology()::delayMs, constraints.delayBound(), rebuild);
        return draft.workspace().delayBoundedGraft().connect(treeDraft.tree(), candidates, path);
    }
}
