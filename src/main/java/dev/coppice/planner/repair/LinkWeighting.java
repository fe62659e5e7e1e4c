package dev.coppice.planner.repair;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.Rearrange;
import dev.coppice.planner.state.BandwidthLedger;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.steiner.move.Acceptance;
import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.solver.steiner.tree.TreeDelays;

/**
 * What each arc weighs for one tree of a group, and which moves on that tree are kept.
 *
 * <p>The {@code rearrange} rule lies in the prices. An arc of the last published plan is cheaper by the price of removing it
 * and any other is dearer by the price of adding it, so the lightest tree is the one that best trades cost against writes to switches, and a
 * repair that must happen anyway is shaped for free. Under {@code never} a published arc costs nothing.
 */
final class LinkWeighting implements ArcWeights, Acceptance {
    /** Of the price of swapping two links, the new one bears more, since it will have to be removed one day too. */
    private static final double ADDING_SHARE = 0.75;

    private final GroupConstraints terms;
    private final Graph graph;
    private final Marks published;
    private final Tree[] trees;
    private final int own;
    private final TreeDelays treeDelays;
    private final double changePrice;
    private final boolean never;
    private final boolean restricted;

    LinkWeighting(GroupConstraints terms, Tree[] trees, int own, Marks published, TreeDelays treeDelays) {
        this.terms = terms;
        this.graph = terms.topology().graph();
        this.published = published;
        this.trees = trees;
        this.own = own;
        this.treeDelays = treeDelays;
        changePrice = terms.changePrice();
        never = terms.rearrange() == Rearrange.NEVER;
        restricted = terms.reservesBandwidth() || !terms.spec().avoid().isEmpty();
    }

    boolean isPublished(int arc) {
        return published.contains(arc);
    }

    /** The weight of an arc, whether or not the group may use it. */
    double price(int arc) {
        if (!published.contains(arc)) {
            return terms.topology().cost(arc) + 2 * ADDING_SHARE * changePrice;
        }
        return never ? 0 : terms.topology().cost(arc) - 2 * (1 - ADDING_SHARE) * changePrice;
    }

    /** The price; above the ceiling if others would have to be pre-empted; infinite if the arc is out of the question. */
    @Override
    public double of(int arc) {
        return restricted ? price(arc) + surcharge(arc) : price(arc);
    }

    @Override
    public double mostDiscount() {
        return never ? POSITIVE_INFINITY : 2 * (1 - ADDING_SHARE) * changePrice;
    }

    @Override
    public ArcWeights weights() {
        return this;
    }

    @Override
    public boolean accepts(Tree tree, Change change) {
        return change.saves(this) && permits(change) && isOnTime(tree);
    }

    boolean isOnTime(Tree tree) {
        return !terms.boundsDelay() || treeDelays.measure(tree, terms.topology()::delayMs) <= terms.delayBound();
    }

    /** Whether the rule allows a change at all, whatever it saves. */
    boolean permits(Change change) {
        for (int i = 0; never && i < change.removed().size(); i++) {
            if (published.contains(change.removed().get(i))) {
                return false;
            }
        }
        return true;
    }

    private double surcharge(int arc) {
        if (terms.avoids(arc)) {
            return POSITIVE_INFINITY;
        }
        double capacity = terms.topology().capacityMbps(arc);
        if (capacity == POSITIVE_INFINITY || !terms.reservesBandwidth()) {
            return 0;
        }
        double room = capacity + BandwidthLedger.SLACK - terms.spec().bandwidthMbps() * copies(arc);
        if (terms.ledger().reservedMbps(arc) <= room) {
            return 0;
        }
        return terms.ledger().reservedMbps(arc, terms.spec().priority()) <= room
                ? 2 * terms.ceiling()
                : POSITIVE_INFINITY;
    }

    /** How many of the group's trees would carry the stream over this arc. */
    private int copies(int arc) {
        int copies = 1;
        for (int other = 0; other < trees.length; other++) {
            copies += other != own && trees[other].parentArc(graph.head(arc)) == arc ? 1 : 0;
        }
        return copies;
    }
}
