/** Keeps local Open vSwitch bridges in step with plans. */
@NullMarked
package dev.coppice.controller.ovs;

import org.jspecify.annotations.NullMarked;
