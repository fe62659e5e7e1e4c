/** The settings and clients of Kafka Streams, and what is learnt by watching its consumer. */
@NullMarked
package dev.coppice.service.streams;

import org.jspecify.annotations.NullMarked;
