/** Keeps the two copies of a stream apart. */
@NullMarked
package dev.coppice.planner.repair.twin;

import org.jspecify.annotations.NullMarked;
