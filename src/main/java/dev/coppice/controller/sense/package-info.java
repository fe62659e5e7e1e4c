/** Turns what sources see into the events that the service lacks. */
@NullMarked
package dev.coppice.controller.sense;

import org.jspecify.annotations.NullMarked;
