/** The published heuristics for the classic Steiner problem, with their published parameters. */
@NullMarked
package dev.coppice.solver.steiner.classic;

import org.jspecify.annotations.NullMarked;
