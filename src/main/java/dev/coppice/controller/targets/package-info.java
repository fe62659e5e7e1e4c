/** The kinds of network that {@code control} can run: what chooses one, and the sources and driver that it brings. */
@NullMarked
package dev.coppice.controller.targets;

import org.jspecify.annotations.NullMarked;
