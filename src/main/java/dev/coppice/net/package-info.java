/** Addresses, channels and ports, as devices know them. */
@NullMarked
package dev.coppice.net;

import org.jspecify.annotations.NullMarked;
