/** Watches the streams by the devices' counters: what arrives, where it stops, and which head-end has failed. */
@NullMarked
package dev.coppice.controller.traffic;

import org.jspecify.annotations.NullMarked;
