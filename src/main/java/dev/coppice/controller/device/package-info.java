/** What a kind of device must do to be controlled: read, write and confirm flows, and report what it sees. */
@NullMarked
package dev.coppice.controller.device;

import org.jspecify.annotations.NullMarked;
