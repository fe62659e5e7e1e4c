/** What a kind of device must do to be controlled: read, write and confirm forwarding, in terms of no protocol. */
@NullMarked
package dev.coppice.controller.driver;

import org.jspecify.annotations.NullMarked;
