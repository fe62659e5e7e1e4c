/** The moves that plug-ins add, each behind a guard. */
@NullMarked
package dev.coppice.planner.plugin;

import org.jspecify.annotations.NullMarked;
