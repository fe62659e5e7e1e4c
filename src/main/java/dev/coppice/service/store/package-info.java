/** What the service keeps in its Kafka Streams store, byte for byte. */
@NullMarked
package dev.coppice.service.store;

import org.jspecify.annotations.NullMarked;
