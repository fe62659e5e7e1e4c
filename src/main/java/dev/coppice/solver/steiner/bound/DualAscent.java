package dev.coppice.solver.steiner.bound;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.VertexHeap;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Arrays;

/**
 * Wong's dual ascent. Each terminal raises the cut around the vertices that reach it at no reduced cost, until the root
 * is among them. The cut with the fewest arcs goes first, as in the solver of Pajor, Uchoa and Werneck. The bound holds
 * after every step, so the ascent may be cut short. O(m²) at worst, and a few dozen passes over the graph in practice.
 *
 * <p>An optional terminal raises its cuts by no more than its prize in all. Without terminals there is no root: any
 * optional terminal may be one, and the bound leaves out the cuts around whichever is inside the most.
 */
public final class DualAscent {
    /** A cut keeps its turn until it has this many times the arcs of the next, which saves finding it again. */
    private static final double PATIENCE = 1.25;

    private static final int WORK_BETWEEN_CHECKS = 20_000;

    private final SteinerProblem problem;
    private final int root;
    private final SaturatedCut cut;
    private final VertexHeap queue;
    private final double[] prizesLeft;

    /** The root, and whoever is in the queue or has its turn. A cut that meets one of these waits for it. */
    private final boolean[] active;

    private final int[] firstWaiting;
    private final int[] nextWaiting;

    /** By vertex, the sum of the cuts around it. Only kept when there is no root. */
    private final double[] loads;

    private double total;
    private long unchecked;

    private DualAscent(SteinerProblem problem, int root) {
        this.problem = problem;
        this.root = problem.isTerminal(root) ? root : NONE;
        int count = problem.graph().vertexCount();
        cut = new SaturatedCut(problem.graph());
        queue = new VertexHeap(count);
        prizesLeft = problem.prizes();
        active = new boolean[count];
        firstWaiting = new int[count];
        nextWaiting = new int[count];
        loads = new double[count];
        Arrays.fill(firstWaiting, NONE);
    }

    /**
     * Ascends on a problem that a {@code Reduction} has made.
     *
     * @param root a terminal, if there is any
     */
    public static Dual run(SteinerProblem problem, int root, Budget budget) {
        DualAscent ascent = new DualAscent(problem, root);
        for (int vertex = 0; vertex < ascent.active.length; vertex++) {
            ascent.active[vertex] = problem.prize(vertex) > 0;
            if (ascent.active[vertex] && vertex != ascent.root) {
                ascent.queue.push(vertex, problem.graph().degree(vertex));
            }
        }
        boolean going = true;
        while (going && !ascent.queue.isEmpty()) {
            going = ascent.takeTurn(ascent.queue.pop(), budget);
        }
        budget.spend(ascent.unchecked + 2L * problem.size());
        return ascent.dual();
    }

    /** Returns false once the budget is spent. */
    private boolean takeTurn(int terminal, Budget budget) {
        double limit = queue.isEmpty() ? Double.POSITIVE_INFINITY : PATIENCE * queue.minKey();
        double raised = 0;
        int loaded = 0;
        boolean going = true;
        cut.startAt(terminal);
        while (going) {
            int met = cut.close(active);
            if (met != NONE) {
                waitFor(met, terminal);
                break;
            }
            if (cut.arcCount() > limit) {
                queue.push(terminal, cut.arcCount());
                break;
            }
            // A vertex shares in what is raised from now on: the rest is taken off here, and the whole added below.
            for (; root == NONE && loaded < cut.vertexCount(); loaded++) {
                loads[cut.vertexAt(loaded)] -= raised;
            }
            double amount = Math.min(cut.slack(), prizesLeft[terminal]);
            cut.raise(amount);
            raised += amount;
            prizesLeft[terminal] -= amount;
            if (prizesLeft[terminal] <= 0) {
                retire(terminal);
                break;
            }
            going = mayGoOn(budget);
        }
        for (int i = 0; i < loaded; i++) {
            loads[cut.vertexAt(i)] += raised;
        }
        total += raised;
        return going && mayGoOn(budget);
    }

    private boolean mayGoOn(Budget budget) {
        unchecked += cut.takeWork();
        if (unchecked < WORK_BETWEEN_CHECKS) {
            return true;
        }
        budget.spend(unchecked);
        unchecked = 0;
        return !budget.isSpent();
    }

    private void waitFor(int leader, int terminal) {
        active[terminal] = false;
        nextWaiting[terminal] = firstWaiting[leader];
        firstWaiting[leader] = terminal;
    }

    /** An optional terminal whose prize is used up will not reach the root, so those that waited for it go on alone. */
    private void retire(int optional) {
        active[optional] = false;
        for (int waiting = firstWaiting[optional]; waiting != NONE; waiting = nextWaiting[waiting]) {
            active[waiting] = true;
            queue.push(waiting, cut.arcCount());
        }
    }

    private Dual dual() {
        double[] rootCosts = new double[loads.length];
        Arrays.fill(rootCosts, Double.POSITIVE_INFINITY);
        int best = root;
        if (root == NONE) {
            best = problem.richest();
            for (int optional : problem.optionals()) {
                best = loads[optional] > loads[best] ? optional : best;
            }
            for (int optional : problem.optionals()) {
                rootCosts[optional] = loads[best] - loads[optional];
            }
        }
        rootCosts[best] = 0;
        return new Dual(problem.offset() + (total - loads[best]), best, cut.reducedCosts(), rootCosts, prizesLeft);
    }
}
