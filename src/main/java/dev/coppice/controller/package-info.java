/** Keeps live devices in step with plans, and turns what they report into events. */
@NullMarked
package dev.coppice.controller;

import org.jspecify.annotations.NullMarked;
