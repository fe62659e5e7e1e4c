package dev.coppice.solver.steiner.move;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.solver.steiner.tree.TreeDelays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Connects one of some targets to a tree by the lightest path that reaches it within a delay bound.
 *
 * <p>It is a label-setting search from the whole tree, which keeps at each vertex only the paths that are faster than all
 * lighter ones. A path may pass through the tree where it arrives sooner than the tree does, and then takes that branch
 * over, so nobody's delay grows. The problem is NP-hard: past a cap on labels the search takes the fastest path instead.
 * Either way a target that can be reached in time is reached.
 */
public final class DelayBoundedGraft {
    private static final int LABELS_PER_VERTEX = 16;

    private record Label(
            int vertex,
            int arc,
            double price,
            double delay,
            @Nullable Label before) {}

    private static final Comparator<Label> LIGHTEST =
            Comparator.comparingDouble(Label::price).thenComparingDouble(Label::delay);
    private static final Comparator<Label> FASTEST =
            Comparator.comparingDouble(Label::delay).thenComparingDouble(Label::price);

    /**
     * What a path must meet.
     *
     * @param limit the path must be lighter than this
     * @param rebuild whether it may take over branches of the tree
     */
    public record Terms(ArcWeights weights, double limit, ArcWeights delays, double bound, boolean rebuild) {}

    private final Dijkstra toTargets;
    private final TreeDelays treeDelays;
    private final Marks targets;
    private final Marks settled;
    private final double[] soonest;
    private long labelsLeft;
    private long work;

    public DelayBoundedGraft(Dijkstra search, int capacity) {
        toTargets = search;
        treeDelays = new TreeDelays(capacity);
        targets = new Marks(capacity);
        settled = new Marks(capacity);
        soonest = new double[capacity];
    }

    /** Lays the path to a target outside the tree and returns that target, or returns {@code NONE}. */
    public int connect(Tree tree, int[] candidates, Terms terms) {
        labelsLeft = (long) LABELS_PER_VERTEX * measureDelaysToGo(tree, candidates, terms);
        treeDelays.measure(tree, terms.delays());
        Label end = search(tree, terms, LIGHTEST);
        if (end == null && labelsLeft < 0) {
            labelsLeft = Long.MAX_VALUE;
            end = search(tree, terms, FASTEST);
        }
        return end == null ? NONE : lay(tree, end);
    }

    /** The arcs scanned by the label searches so far. */
    public long work() {
        return work;
    }

    /** Returns the number of vertices from which a target can be reached in time. */
    private int measureDelaysToGo(Tree tree, int[] candidates, Terms terms) {
        ArcWeights delays =
                arc -> price(tree, arc, terms) < terms.limit() ? terms.delays().of(arc) : POSITIVE_INFINITY;
        targets.clear();
        toTargets.reset();
        for (int target : candidates) {
            targets.add(target);
            toTargets.start(target);
        }
        int count = 0;
        double beyond = Math.nextUp(terms.bound());
        for (int vertex = toTargets.next(beyond); vertex != NONE; vertex = toTargets.next(beyond)) {
            toTargets.expandBackwards(vertex, delays);
            count++;
        }
        return count;
    }

    private @Nullable Label search(Tree tree, Terms terms, Comparator<Label> order) {
        PriorityQueue<Label> open = new PriorityQueue<>(order);
        settled.clear();
        for (int i = 0; i < tree.size(); i++) {
            int vertex = tree.vertexAt(i);
            settled.add(vertex);
            soonest[vertex] = terms.rebuild() ? treeDelays.to(vertex) : Double.NEGATIVE_INFINITY;
        }
        for (int i = 0; i < tree.size(); i++) {
            int vertex = tree.vertexAt(i);
            extend(tree, new Label(vertex, NONE, 0, treeDelays.to(vertex), null), terms, open);
        }
        for (Label label = open.poll(); label != null; label = open.poll()) {
            if (isSooner(label.vertex(), label.delay())) {
                if (targets.contains(label.vertex())) {
                    return label;
                }
                if (--labelsLeft < 0) {
                    break;
                }
                settled.add(label.vertex());
                soonest[label.vertex()] = label.delay();
                extend(tree, label, terms, open);
            }
        }
        return null;
    }

    private void extend(Tree tree, Label label, Terms terms, PriorityQueue<Label> open) {
        Graph graph = tree.graph();
        work += graph.degree(label.vertex());
        for (int slot = graph.firstSlot(label.vertex()); slot < graph.endSlot(label.vertex()); slot++) {
            int arc = graph.arcAt(slot);
            int head = graph.headAt(slot);
            double delay = label.delay() + terms.delays().of(arc);
            if (isSooner(head, delay) && delay + toTargets.distance(head) <= terms.bound()) {
                double price = label.price() + price(tree, arc, terms);
                if (price < terms.limit()) {
                    open.add(new Label(head, arc, price, delay, label));
                }
            }
        }
    }

    private boolean isSooner(int vertex, double delay) {
        return !settled.contains(vertex) || delay < soonest[vertex];
    }

    private static double price(Tree tree, int arc, Terms terms) {
        return tree.parentArc(tree.graph().head(arc)) == arc
                ? 0
                : Math.max(0, terms.weights().of(arc));
    }

    private static int lay(Tree tree, Label end) {
        IntList path = new IntList();
        for (Label label = end; label.before() != null; label = label.before()) {
            path.add(label.arc());
        }
        path.reverse();
        tree.lay(path);
        return end.vertex();
    }
}
