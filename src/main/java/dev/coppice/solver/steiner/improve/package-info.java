/** Builds Steiner trees and takes them to a local optimum, with the same moves as the live planner. */
@NullMarked
package dev.coppice.solver.steiner.improve;

import org.jspecify.annotations.NullMarked;
