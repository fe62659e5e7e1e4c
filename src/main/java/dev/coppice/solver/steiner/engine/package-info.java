/** The solver behind {@code solve --algorithm auto} and the live planner's deep search. Start at SteinerEngine. */
@NullMarked
package dev.coppice.solver.steiner.engine;

import org.jspecify.annotations.NullMarked;
