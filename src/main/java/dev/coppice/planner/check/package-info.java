/** Finds what is valid in a network, but probably a mistake. */
@NullMarked
package dev.coppice.planner.check;

import org.jspecify.annotations.NullMarked;
