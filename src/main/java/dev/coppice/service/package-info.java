/** The planner on Kafka Streams: topics in, state in stores, plans out. It needs no Quarkus. */
@NullMarked
package dev.coppice.service;

import org.jspecify.annotations.NullMarked;
