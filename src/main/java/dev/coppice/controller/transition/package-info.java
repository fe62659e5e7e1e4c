/** The order in which entries change, so that a tree goes safely from one plan to the next. */
@NullMarked
package dev.coppice.controller.transition;

import org.jspecify.annotations.NullMarked;
