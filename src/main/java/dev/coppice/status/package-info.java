/** What {@code control} and the service tell each other. */
@NullMarked
package dev.coppice.status;

import org.jspecify.annotations.NullMarked;
