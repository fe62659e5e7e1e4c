package dev.coppice.solver.steiner.bound;

/**
 * A feasible solution of the dual of the directed cut relaxation. A tree, directed away from its root, costs at least
 * the bound, plus the reduced costs of its root and its arcs, plus the reduced prizes of the optional terminals that it
 * leaves out.
 *
 * @param root the root of the ascent, or for a problem without terminals the optional terminal that is cheapest as a
 *     root
 * @param reducedCosts by arc
 * @param rootCosts by vertex; infinite where no tree needs to be rooted
 * @param reducedPrizes by vertex
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared as a whole.
public record Dual(double bound, int root, double[] reducedCosts, double[] rootCosts, double[] reducedPrizes) {}
