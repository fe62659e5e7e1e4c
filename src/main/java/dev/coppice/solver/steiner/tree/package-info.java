/** The tree that Steiner searches edit, with undo, and what can be measured on it. */
@NullMarked
package dev.coppice.solver.steiner.tree;

import org.jspecify.annotations.NullMarked;
