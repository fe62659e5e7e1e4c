/** The knowledge-guided tabu search for prize-collecting trees. */
@NullMarked
package dev.coppice.solver.prize.tabu;

import org.jspecify.annotations.NullMarked;
