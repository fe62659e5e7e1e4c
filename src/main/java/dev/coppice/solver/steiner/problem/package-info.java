/** A Steiner problem and its solutions, as the one-off solvers pass them around. */
@NullMarked
package dev.coppice.solver.steiner.problem;

import org.jspecify.annotations.NullMarked;
