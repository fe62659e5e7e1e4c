/** Topologies as spreadsheets save them: lists of links, and matrices. */
@NullMarked
package dev.coppice.io.topology.table;

import org.jspecify.annotations.NullMarked;
