/**
 * Capacitated forests. The moves in this package work on any {@link dev.coppice.solver.forest.move.Forest}: the spanning forests of
 * {@code solve} and the planner's multicast trees alike.
 */
@NullMarked
package dev.coppice.solver.forest.move;

import org.jspecify.annotations.NullMarked;
