/** Sources for switches that hand packets to the controller: links from probes, and members from hosts' reports. */
@NullMarked
package dev.coppice.controller.discovery;

import org.jspecify.annotations.NullMarked;
