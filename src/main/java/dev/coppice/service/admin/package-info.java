/** Creates and inspects what the service has on its Kafka cluster. */
@NullMarked
package dev.coppice.service.admin;

import org.jspecify.annotations.NullMarked;
