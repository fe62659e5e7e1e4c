/** The work of one stream task: reading events, keeping the state of its networks, and publishing. */
@NullMarked
package dev.coppice.service.task;

import org.jspecify.annotations.NullMarked;
