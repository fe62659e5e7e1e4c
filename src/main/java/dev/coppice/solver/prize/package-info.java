/** Prize-collecting Steiner trees, in which a vertex may be left out for the price of its prize. */
@NullMarked
package dev.coppice.solver.prize;

import org.jspecify.annotations.NullMarked;
