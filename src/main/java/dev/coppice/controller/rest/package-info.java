/** What all controllers with a REST interface share: the client, following a polled topology, and confirming flows. */
@NullMarked
package dev.coppice.controller.rest;

import org.jspecify.annotations.NullMarked;
