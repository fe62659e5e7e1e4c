/** The controller's Kafka clients. */
@NullMarked
package dev.coppice.controller.kafka;

import org.jspecify.annotations.NullMarked;
