/** The cluster under the service: an embedded broker, and the topics that must exist. */
@NullMarked
package dev.coppice.service.kafka;

import org.jspecify.annotations.NullMarked;
