/** The weight-constrained tree partition problem: span a graph with p trees, each within a range of weights. */
@NullMarked
package dev.coppice.solver.forest.spanning;

import org.jspecify.annotations.NullMarked;
