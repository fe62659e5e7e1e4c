/** Programs live switches. */
@NullMarked
package dev.coppice.controller;

import org.jspecify.annotations.NullMarked;
