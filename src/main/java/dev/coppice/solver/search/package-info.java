/** What all searches share, whatever their problem. */
@NullMarked
package dev.coppice.solver.search;

import org.jspecify.annotations.NullMarked;
