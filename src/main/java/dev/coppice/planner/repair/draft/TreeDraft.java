package dev.coppice.planner.repair.draft;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.Source;
import dev.coppice.planner.repair.cost.Fallback;
import dev.coppice.planner.repair.cost.LinkWeighting;
import dev.coppice.planner.repair.cost.MoveRule;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.forest.move.Loads;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.steiner.tree.Tree;

/** One live source of a group under repair: its tree, its weights and its running totals. */
public final class TreeDraft {
    /** What a checkpoint must keep. The revision differs between any two states of the tree. */
    record State(int mark, double cost, long revision, double load, int size) {}

    private final Source source;
    private final Topology topology;
    private final Tree tree;
    private final LinkWeighting weighting;
    private MoveRule rule;
    private double load;
    private int size;
    private int pricedAt;
    private double cost;
    private long revision;
    private long revisionsUsed;

    TreeDraft(Source source, Topology topology, Tree tree, LinkWeighting weighting, MoveRule rule) {
        this.source = source;
        this.topology = topology;
        this.tree = tree;
        this.weighting = weighting;
        this.rule = rule;
    }

    public Source source() {
        return source;
    }

    public Tree tree() {
        return tree;
    }

    /** What the Steiner moves on this tree go by. */
    public MoveRule rule() {
        return rule;
    }

    void setRule(MoveRule extended) {
        rule = extended;
    }

    public ArcWeights weights() {
        return rule.weights();
    }

    public ArcWeights weights(Fallback fallback) {
        return weighting.weights(fallback);
    }

    /** Whether an arc works, and is free for this tree to take. */
    public boolean isOpen(int arc) {
        return topology.works(arc) && weights().of(arc) < POSITIVE_INFINITY;
    }

    /** Whether an arc works, and the hard limits let this tree keep it. */
    public boolean mayKeep(int arc) {
        return topology.works(arc) && weighting.isWithinLimits(arc);
    }

    public boolean isPublished(int arc) {
        return weighting.isPublished(arc);
    }

    public int memberCount() {
        return size;
    }

    double load() {
        return load;
    }

    /** Counts a member in, or with a sign of -1 out. */
    void count(int sign, double demand) {
        size += sign;
        load = size == 0 ? 0 : load + sign * demand;
    }

    double maxLoad() {
        return source.maxLoad() == null ? Double.POSITIVE_INFINITY : source.maxLoad();
    }

    double minLoad() {
        return source.minLoad() == null ? 0 : source.minLoad();
    }

    public boolean hasRoom(double demand) {
        return load + demand <= maxLoad() + Loads.TOLERANCE;
    }

    public double shortfall() {
        return size == 0 ? 0 : Math.max(0, minLoad() - load);
    }

    /** How the shortfall would grow with one more member. */
    public double addedShortfall(double demand) {
        return Math.max(0, minLoad() - load - demand) - shortfall();
    }

    public ArcWeights prices() {
        return weighting.prices();
    }

    /** Lays the stored arcs in a bare tree. */
    void load(int[] arcs) {
        for (int arc : arcs) {
            tree.attach(arc);
            cost += prices().of(arc);
        }
    }

    /** Takes the tree as it stands for the start of all history. */
    void forgetHistory() {
        tree.forgetHistory();
    }

    /** The tree's price. Takes time in the edits since the last call, and must not be called during a move. */
    double cost() {
        if (tree.mark() != pricedAt) {
            cost -= tree.changeSince(pricedAt).saving(prices());
            pricedAt = tree.mark();
            revision = ++revisionsUsed;
        }
        return cost;
    }

    long revision() {
        cost();
        return revision;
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
