package dev.coppice.controller.targets;

import dev.coppice.controller.driver.EntryChange;
import java.util.Optional;

/** The way to one network's devices. It lasts as long as the process, which may gain and lose the network many times. */
public interface Target extends AutoCloseable {
    /** For operators, so without credentials. */
    String description();

    /** Another process holds the network, under the term with this number. A target may get ready, but changes nothing. */
    default void standBy(long holdersTerm) {}

    /**
     * The parts for one term, not yet started.
     *
     * @throws dev.coppice.text.InputException if the target cannot be used as it was given
     */
    TargetParts takeOver(Term term);

    /** Why no part of it can work at present, for the health check. Any thread may ask. */
    default Optional<String> problem() {
        return Optional.empty();
    }

    /** Does the work of writing a change, short of sending it, so that the first real one finds the code loaded. */
    default void rehearse(EntryChange change) {}

    @Override
    default void close() {}
}
