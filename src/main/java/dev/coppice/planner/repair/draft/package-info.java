/** The working copy of a group, with undo, and the edits that all phases of a repair share. */
@NullMarked
package dev.coppice.planner.repair.draft;

import org.jspecify.annotations.NullMarked;
