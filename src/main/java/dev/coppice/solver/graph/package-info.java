/** Compact graphs and the textbook routines on them. Vertices, edges and arcs are dense ints. */
@NullMarked
package dev.coppice.solver.graph;

import org.jspecify.annotations.NullMarked;
