/** Tests that make a Steiner problem smaller and keep an optimal solution, and the way back to the original graph. */
@NullMarked
package dev.coppice.solver.steiner.reduce;

import org.jspecify.annotations.NullMarked;
