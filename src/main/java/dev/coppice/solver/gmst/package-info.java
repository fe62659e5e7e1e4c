/** Generalized minimum spanning trees: the cheapest tree through a vertex of each cluster. */
@NullMarked
package dev.coppice.solver.gmst;

import org.jspecify.annotations.NullMarked;
