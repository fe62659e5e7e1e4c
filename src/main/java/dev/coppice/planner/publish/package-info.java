/** Turns repaired trees into plans, in an order that is safe to apply. */
@NullMarked
package dev.coppice.planner.publish;

import org.jspecify.annotations.NullMarked;
