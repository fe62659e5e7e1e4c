/** OpenDaylight's OpenFlow plugin, through RESTCONF. */
@NullMarked
package dev.coppice.controller.opendaylight;

import org.jspecify.annotations.NullMarked;
