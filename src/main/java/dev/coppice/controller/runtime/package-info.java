/** What every part of the controller runs on: a thread with a clock, the log and the metrics. */
@NullMarked
package dev.coppice.controller.runtime;

import org.jspecify.annotations.NullMarked;
