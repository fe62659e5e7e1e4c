/** The HTTP routes. */
@NullMarked
package dev.coppice.service.http.route;

import org.jspecify.annotations.NullMarked;
