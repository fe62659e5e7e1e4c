/**
 * Topology files in, events out. A reader for each format gives a {@code RawGraph} of named attributes, and one
 * {@code Assembly} gives those their meaning, so the formats agree on costs, units and ids.
 */
@NullMarked
package dev.coppice.io.topology;

import org.jspecify.annotations.NullMarked;
