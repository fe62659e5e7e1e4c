/** Minimum spanning trees, and how to mend one after a vertex comes or goes. */
@NullMarked
package dev.coppice.solver.graph.mst;

import org.jspecify.annotations.NullMarked;
