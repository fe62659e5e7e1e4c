/** What reports on a real network. A source knows no plan, and several can run at once. */
@NullMarked
package dev.coppice.controller.source;

import org.jspecify.annotations.NullMarked;
