/** Keeps devices in step with plans: what is due, each device's reads and writes, and how each group fares. */
@NullMarked
package dev.coppice.controller.reconcile;

import org.jspecify.annotations.NullMarked;
