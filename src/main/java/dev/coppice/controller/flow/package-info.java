/** Entries as OpenFlow flows, for every driver whose switches speak it. */
@NullMarked
package dev.coppice.controller.flow;

import org.jspecify.annotations.NullMarked;
