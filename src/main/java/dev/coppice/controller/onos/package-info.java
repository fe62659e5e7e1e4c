/** ONOS, through its REST interface. */
@NullMarked
package dev.coppice.controller.onos;

import org.jspecify.annotations.NullMarked;
