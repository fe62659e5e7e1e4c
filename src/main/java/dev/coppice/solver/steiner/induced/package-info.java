/** Searches over sets of vertices, in which a solution is the minimum spanning tree of the subgraph that a set induces. */
@NullMarked
package dev.coppice.solver.steiner.induced;

import org.jspecify.annotations.NullMarked;
