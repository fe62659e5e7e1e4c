/** Which {@code control} holds a network, and what it reports while it does. */
@NullMarked
package dev.coppice.controller.lease;

import org.jspecify.annotations.NullMarked;
