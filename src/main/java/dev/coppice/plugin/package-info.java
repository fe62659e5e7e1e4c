/** Loads the jars of the plug-in folder, and keeps account of their faults. */
@NullMarked
package dev.coppice.plugin;

import org.jspecify.annotations.NullMarked;
