/** This machine's Open vSwitch bridges as a driver, through their command-line tools. */
@NullMarked
package dev.coppice.controller.ovs;

import org.jspecify.annotations.NullMarked;
