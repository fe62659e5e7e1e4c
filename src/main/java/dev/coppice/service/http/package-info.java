/** Who may call the HTTP routes, which instance answers, and how errors are worded. */
@NullMarked
package dev.coppice.service.http;

import org.jspecify.annotations.NullMarked;
