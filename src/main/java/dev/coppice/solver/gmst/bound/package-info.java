/** Lower bounds on a generalized minimum spanning tree, by dual ascent and by linear programming. */
@NullMarked
package dev.coppice.solver.gmst.bound;

import org.jspecify.annotations.NullMarked;
