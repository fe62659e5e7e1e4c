package dev.coppice.planner.repair;

import dev.coppice.event.Source;
import dev.coppice.solver.forest.move.Loads;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.steiner.tree.Tree;

/** One live source of a group under repair: its tree, its tariff and its running totals. */
final class TreeDraft {
    /** What a checkpoint must keep. The revision differs between any two states of the tree. */
    record State(int mark, double cost, long revision, double load, int size) {}

    final Source source;
    final Tree tree;
    final LinkWeighting tariff;
    double load;
    int size;

    private final ArcWeights prices;
    private int pricedAt;
    private double cost;
    private long revision;
    private long revisionsUsed;

    TreeDraft(Source source, Tree tree, LinkWeighting tariff) {
        this.source = source;
        this.tree = tree;
        this.tariff = tariff;
        prices = tariff::price;
    }

    double maxLoad() {
        return source.maxLoad() == null ? Double.POSITIVE_INFINITY : source.maxLoad();
    }

    double minLoad() {
        return source.minLoad() == null ? 0 : source.minLoad();
    }

    boolean hasRoom(double demand) {
        return load + demand <= maxLoad() + Loads.TOLERANCE;
    }

    double shortfall() {
        return size == 0 ? 0 : Math.max(0, minLoad() - load);
    }

    /** How the shortfall would grow with one more member. */
    double addedShortfall(double demand) {
        return Math.max(0, minLoad() - load - demand) - shortfall();
    }

    ArcWeights prices() {
        return prices;
    }

    /** Takes the tree as it stands for the start of all history. */
    void settle(double treeCost) {
        tree.forgetHistory();
        pricedAt = 0;
        cost = treeCost;
    }

    /** The tree's price. Takes time in the edits since the last call, and must not be called during a move. */
    double cost() {
        if (tree.mark() != pricedAt) {
            cost -= tree.changeSince(pricedAt).saving(prices);
            pricedAt = tree.mark();
            revision = ++revisionsUsed;
        }
        return cost;
    }

    State state() {
        double now = cost();
        return new State(pricedAt, now, revision, load, size);
    }

    void restore(State state) {
        tree.rollBack(state.mark());
        pricedAt = state.mark();
        cost = state.cost();
        revision = state.revision();
        load = state.load();
        size = state.size();
    }
}
