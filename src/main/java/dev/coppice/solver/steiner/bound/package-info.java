/** Lower bounds for Steiner problems, and what they rule out. */
@NullMarked
package dev.coppice.solver.steiner.bound;

import org.jspecify.annotations.NullMarked;
