/** The vertex switch, which the planner uses too, to choose among the attachments of a multi-homed member. */
@NullMarked
package dev.coppice.solver.gmst.move;

import org.jspecify.annotations.NullMarked;
