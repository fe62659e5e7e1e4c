/** What the processes of one deployment share: its settings, its topics, and the way that they are read. */
@NullMarked
package dev.coppice.deployment;

import org.jspecify.annotations.NullMarked;
