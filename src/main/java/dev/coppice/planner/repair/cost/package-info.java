/** What a group's arcs weigh and which moves it keeps, each built from small parts. */
@NullMarked
package dev.coppice.planner.repair.cost;

import org.jspecify.annotations.NullMarked;
