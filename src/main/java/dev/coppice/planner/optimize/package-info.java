/** Deep searches on a copy of a group, which any thread can run. */
@NullMarked
package dev.coppice.planner.optimize;

import org.jspecify.annotations.NullMarked;
