/** A generalized minimum spanning tree problem, its clusters and its trees. */
@NullMarked
package dev.coppice.solver.gmst.problem;

import org.jspecify.annotations.NullMarked;
