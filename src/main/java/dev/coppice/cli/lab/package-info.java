/** A lab of real switches and hosts in network namespaces. */
@NullMarked
package dev.coppice.cli.lab;

import org.jspecify.annotations.NullMarked;
