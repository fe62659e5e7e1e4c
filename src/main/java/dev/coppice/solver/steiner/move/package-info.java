/**
 * Steiner trees: the tree that searches edit, the moves that improve it, and the local search that drives them. The
 * live planner and the solvers in the sub-packages share them, and differ in their {@link
 * dev.coppice.solver.steiner.move.Acceptance}.
 *
 * <p>A <em>key vertex</em> is a non-terminal with two or more children. It, the root and the terminals are
 * <em>crucial</em>. A <em>key path</em> leads from a crucial vertex up to the next one, and is named by its lower end.
 */
@NullMarked
package dev.coppice.solver.steiner.move;

import org.jspecify.annotations.NullMarked;
