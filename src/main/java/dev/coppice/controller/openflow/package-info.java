/** Switches that connect over OpenFlow, as a target. */
@NullMarked
package dev.coppice.controller.openflow;

import org.jspecify.annotations.NullMarked;
