package dev.coppice.controller.runtime;

import java.util.Optional;

/** A part that runs for as long as this process holds the network. */
public interface Component extends AutoCloseable {
    /** Why it cannot do its work at present, for the health check. Any thread may ask. */
    default Optional<String> problem() {
        return Optional.empty();
    }

    /** Leaves the devices forwarding as they are. */
    @Override
    default void close() {}
}
