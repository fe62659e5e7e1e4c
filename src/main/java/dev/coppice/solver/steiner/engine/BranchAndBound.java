package dev.coppice.solver.steiner.engine;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.bound.Dual;
import dev.coppice.solver.steiner.bound.DualAscent;
import dev.coppice.solver.steiner.bound.ReducedCostFixing;
import dev.coppice.solver.steiner.improve.SweepDescent;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Incumbent;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.GraphEdits;
import dev.coppice.solver.steiner.reduce.Reducer;
import dev.coppice.solver.steiner.reduce.Reduction;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The exact finish: a depth-first search that makes a vertex a terminal or removes it. Each node is reduced, bounded by
 * dual ascent and thinned by reduced costs for as long as that shrinks it. The search can be paused and resumed.
 */
final class BranchAndBound {
    /** A node that keeps more of its size than this through a round is split. */
    private static final double STALLED = 0.9;

    /** Open nodes hold a graph each. Past this many vertices and edges in all, the search gives up. */
    private static final long MOST_HELD = 2_000_000;

    private record Node(Reduction reduction, double bound) {}

    private final Incumbent incumbent;
    private final SplittableRandom random;
    private final Deque<Node> open = new ArrayDeque<>();
    private long held;

    /** Searches what a reduction leaves, for solutions of the problem that it was made from. */
    BranchAndBound(Reduction start, Incumbent incumbent, SplittableRandom random) {
        this.incumbent = incumbent;
        this.random = random;
        push(start, 0);
    }

    /** Whether nothing that it was given can beat the incumbent. */
    boolean isComplete() {
        return open.isEmpty();
    }

    boolean canGoOn() {
        return !open.isEmpty() && held <= MOST_HELD;
    }

    /** What a better solution than the incumbent costs at least. */
    double bound() {
        double bound = Double.POSITIVE_INFINITY;
        for (Node node : open) {
            bound = Math.min(bound, node.bound());
        }
        return bound;
    }

    /** Takes one round on the next node. */
    void step(Budget budget) {
        Node node = open.pop();
        held -= node.reduction().problem().size();
        if (!incumbent.isBeatenBy(node.bound())) {
            return;
        }
        Reduction reduction = Reducer.reduce(node.reduction(), budget);
        SteinerProblem problem = reduction.problem();
        if (problem.terminals().length == problem.graph().vertexCount()
                || problem.graph().edgeCount() == 0) {
            TreeBuilder builder = new TreeBuilder(problem);
            builder.grow(problem.richest(), new int[0], builder.costs(), budget);
            offer(reduction, builder.solution());
            return;
        }
        if (budget.isSpent()) {
            push(reduction, node.bound());
            return;
        }
        Dual dual = DualAscent.run(problem, problem.randomRoot(random), budget);
        double bound = Math.max(node.bound(), dual.bound());
        if (!incumbent.isBeatenBy(bound)) {
            return;
        }
        if (budget.isSpent()) {
            push(reduction, bound);
            return;
        }
        TreeBuilder builder = new TreeBuilder(problem);
        DualGuide.grow(builder, dual, budget);
        offer(reduction, new SweepDescent(builder).run(budget));
        if (budget.isSpent()) {
            push(reduction, bound);
        } else if (incumbent.isBeatenBy(bound)) {
            thinOrSplit(reduction, dual, bound, builder.tree(), budget);
        }
    }

    private void thinOrSplit(Reduction reduction, Dual dual, double bound, Tree tree, Budget budget) {
        SteinerProblem problem = reduction.problem();
        GraphEdits edits = ReducedCostFixing.edits(problem, dual, incumbent.cost(), budget);
        Reduction thinned = Reducer.edit(reduction, edits, budget);
        if (thinned == null
                || thinned.problem().size() < STALLED * problem.size()
                || (problem.terminals().length == 0 && thinned.problem().terminals().length > 0)) {
            push(thinned, bound);
            return;
        }
        int vertex = branchVertex(problem, dual, tree);
        GraphEdits without = edits.copy();
        without.removeVertex(vertex);
        push(Reducer.edit(reduction, without, budget), bound);
        edits.require(vertex);
        push(Reducer.edit(reduction, edits, budget), bound);
    }

    /** The non-terminal with the most edges in the tree, and then the most saturated arcs. */
    private static int branchVertex(SteinerProblem problem, Dual dual, Tree tree) {
        if (problem.terminals().length == 0) {
            return problem.richest();
        }
        Graph graph = problem.graph();
        int best = NONE;
        long bestScore = -1;
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            if (problem.isTerminal(vertex)) {
                continue;
            }
            long score = tree.contains(vertex) ? (tree.childCount(vertex) + 1L) << Integer.SIZE : 0;
            for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
                score += dual.reducedCosts()[graph.arcAt(slot)] <= 0 ? 1 : 0;
            }
            if (score > bestScore) {
                best = vertex;
                bestScore = score;
            }
        }
        return best;
    }

    private void push(@Nullable Reduction reduction, double bound) {
        if (reduction != null) {
            open.push(new Node(reduction, bound));
            held += reduction.problem().size();
        }
    }

    private void offer(Reduction reduction, Solution solution) {
        if (incumbent.isBeatenBy(solution.cost())) {
            incumbent.offer(reduction.expand(solution));
        }
    }
}
