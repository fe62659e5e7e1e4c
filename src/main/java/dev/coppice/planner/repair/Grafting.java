package dev.coppice.planner.repair;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.Rearrange;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.move.DelayBoundedGraft;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.solver.steiner.tree.TreeDelays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Connects one member to a tree, within the delay bound. Each path must be lighter than a limit; only one above the
 * {@linkplain GroupConstraints#ceiling ceiling} lets it pre-empt.
 */
final class Grafting {
    /** A search for the nearest of several trees reaches this much farther in each round. */
    private static final double WIDENING = 3;

    private final GroupDraft draft;
    private final GroupConstraints terms;

    Grafting(GroupDraft draft) {
        this.draft = draft;
        this.terms = draft.terms;
    }

    /** What adding an item to a tree would cost, or infinity. The item may sit in another. */
    double price(int item, int tree, double limit) {
        TreeDraft feed = draft.feeds[tree];
        int[] candidates = draft.roster.candidates(item);
        if (!terms.boundsDelay()) {
            double price = draft.space.graft.price(feed.tree, candidates, feed.tariff, limit);
            draft.chargeSearches();
            return price;
        }
        int mark = feed.tree.mark();
        double price = lay(feed, candidates, limit) == NONE
                ? POSITIVE_INFINITY
                : -feed.tree.changeSince(mark).saving(feed.tariff);
        feed.tree.rollBack(mark);
        return price;
    }

    /** Ignores the limits on load. */
    boolean place(int item, int tree, double limit) {
        return placeAt(item, tree, draft.roster.candidates(item), limit);
    }

    boolean placeAt(int item, int tree, int[] candidates, double limit) {
        int vertex = lay(draft.feeds[tree], candidates, limit);
        if (vertex != NONE) {
            draft.seat(item, tree, vertex);
        }
        return vertex != NONE;
    }

    /** Leads a tree to one of some vertices, for the caller to require or prune. */
    boolean extend(TreeDraft feed, int[] vertices) {
        return lay(feed, vertices, terms.ceiling()) != NONE;
    }

    /** Places an item in the tree with room that serves it most cheaply, of those that it leaves least short of load. */
    boolean placeCheapest(int item, IntPredicate allowed, double limit) {
        if (draft.feeds.length == 1) {
            return allowed.test(0) && draft.mayTake(0, item) && place(item, 0, limit);
        }
        double demand = draft.roster.demand(item);
        SortedMap<Double, IntList> byShortfall = new TreeMap<>();
        for (int tree = 0; tree < draft.feeds.length; tree++) {
            if (allowed.test(tree) && draft.mayTake(tree, item)) {
                byShortfall
                        .computeIfAbsent(draft.feeds[tree].addedShortfall(demand), shortfall -> new IntList())
                        .add(tree);
            }
        }
        for (IntList trees : byShortfall.values()) {
            int tree = trees.size() == 1 ? trees.get(0) : cheapest(item, trees, limit);
            if (tree != NONE && place(item, tree, limit)) {
                return true;
            }
        }
        return false;
    }

    /** Widens the search step by step, so that a far tree costs nothing when there is a near one. */
    private int cheapest(int item, IntList trees, double limit) {
        double radius = terms.boundsDelay() ? limit : firstRadius(item);
        while (true) {
            int cheapest = NONE;
            double least = Math.min(radius, limit);
            for (int i = 0; i < trees.size(); i++) {
                double price = price(item, trees.get(i), least);
                if (price < least) {
                    cheapest = trees.get(i);
                    least = price;
                }
            }
            if (cheapest != NONE || radius >= limit) {
                return cheapest;
            }
            radius = radius > terms.topology().highestCost() * WIDENING ? limit : radius * WIDENING;
        }
    }

    private double firstRadius(int item) {
        Graph graph = terms.topology().graph();
        double dearest = 0;
        for (int vertex : draft.roster.candidates(item)) {
            for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
                dearest = Math.max(dearest, graph.arcCost(graph.arcAt(slot)));
            }
        }
        return dearest > 0 ? WIDENING * dearest : POSITIVE_INFINITY;
    }

    /** Returns the vertex that the path ends at, or {@code NONE}. */
    private int lay(TreeDraft feed, int[] candidates, double limit) {
        Tree tree = feed.tree;
        int mark = tree.mark();
        int vertex = draft.space.graft.price(tree, candidates, feed.tariff, limit) < POSITIVE_INFINITY
                ? draft.space.graft.apply(tree)
                : NONE;
        if (vertex != NONE
                && terms.boundsDelay()
                && TreeDelays.toVertex(tree, vertex, terms.topology()::delayMs) > terms.delayBound()) {
            tree.rollBack(mark);
            vertex = terms.rearrange() == Rearrange.NEVER ? layInTime(feed, candidates, limit, false) : NONE;
            vertex = vertex == NONE ? layInTime(feed, candidates, limit, true) : vertex;
        }
        draft.chargeSearches();
        return vertex;
    }

    private int layInTime(TreeDraft feed, int[] candidates, double limit, boolean rebuild) {
        DelayBoundedGraft.Terms path =
                new DelayBoundedGraft.Terms(feed.tariff, limit, terms.topology()::delayMs, terms.delayBound(), rebuild);
        return draft.space.timelyGraft.connect(feed.tree, candidates, path);
    }
}
