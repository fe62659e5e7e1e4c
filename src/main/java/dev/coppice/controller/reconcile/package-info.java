/** Takes devices from the flows that they have to those of the plans, in safe steps. */
@NullMarked
package dev.coppice.controller.reconcile;

import org.jspecify.annotations.NullMarked;
