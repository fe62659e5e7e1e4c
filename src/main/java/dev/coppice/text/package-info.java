/** Reading users' text, and writing messages and JSON for them. */
@NullMarked
package dev.coppice.text;

import org.jspecify.annotations.NullMarked;
