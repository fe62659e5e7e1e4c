/** Links from probes, and members from hosts' reports, for a target that sees packets itself. */
@NullMarked
package dev.coppice.controller.discovery;

import org.jspecify.annotations.NullMarked;
