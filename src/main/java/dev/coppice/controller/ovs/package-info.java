/** This machine's Open vSwitch bridges as a target, through their command-line tools. */
@NullMarked
package dev.coppice.controller.ovs;

import org.jspecify.annotations.NullMarked;
