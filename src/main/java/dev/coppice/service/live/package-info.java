/** The planners that this instance holds, shared between the stream threads, the routes and the idle search. */
@NullMarked
package dev.coppice.service.live;

import org.jspecify.annotations.NullMarked;
