/** What every reader of a topology produces: nodes and links with named attributes, and the usual names and units. */
@NullMarked
package dev.coppice.io.topology.raw;

import org.jspecify.annotations.NullMarked;
