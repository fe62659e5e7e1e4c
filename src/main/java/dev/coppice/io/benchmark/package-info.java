/** Readers of benchmark files. */
@NullMarked
package dev.coppice.io.benchmark;

import org.jspecify.annotations.NullMarked;
