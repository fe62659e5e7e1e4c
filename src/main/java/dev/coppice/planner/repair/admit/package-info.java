/** What the contract demands of a repair: keep every hard limit, and serve whoever can be served. */
@NullMarked
package dev.coppice.planner.repair.admit;

import org.jspecify.annotations.NullMarked;
