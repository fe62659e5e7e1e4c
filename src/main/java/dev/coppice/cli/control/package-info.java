/** The commands that program devices, and their ties to Kafka and the service. */
@NullMarked
package dev.coppice.cli.control;

import org.jspecify.annotations.NullMarked;
