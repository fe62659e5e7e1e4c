/** K-TS, the knowledge-guided tabu search for prize-collecting trees. */
@NullMarked
package dev.coppice.solver.prize;

import org.jspecify.annotations.NullMarked;
