/** What makes a sound group cheaper. */
@NullMarked
package dev.coppice.planner.repair.improve;

import org.jspecify.annotations.NullMarked;
