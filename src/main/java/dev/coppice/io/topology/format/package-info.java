/** A reader for each topology format that programs write. */
@NullMarked
package dev.coppice.io.topology.format;

import org.jspecify.annotations.NullMarked;
