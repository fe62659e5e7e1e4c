package dev.coppice.controller.device;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * A kind of device, or a controller that stands for some. It only reads, writes and confirms: the order of changes, retries
 * and audits are the reconciler's.
 *
 * <p>No method but {@link #start} may block. A device has one read or write under way at most, and each must end, with a
 * {@link TargetException} if it takes too long.
 */
public interface Target extends AutoCloseable {
    /**
     * Begins to report to the listener.
     *
     * @throws dev.coppice.text.InputException if the target cannot be used as it was given
     */
    void start(TargetListener listener);

    /**
     * A port in the spelling that {@link #read} gives it.
     *
     * @throws IllegalArgumentException if there can be no such device or port; the message completes "the port ..."
     */
    String port(String device, String port);

    /** The network's own flows that the device has now. */
    CompletableFuture<List<Flow>> read(String device);

    /**
     * Completes once every change is either in force on the device or refused, with the reason for each refusal. If it
     * fails, any of them may have been made.
     */
    CompletableFuture<Map<FlowChange, String>> write(String device, List<FlowChange> changes);

    /** Why the target cannot work at present, for the health check. */
    default Optional<String> hindrance() {
        return Optional.empty();
    }

    /** Leaves all flows in place. */
    @Override
    void close();
}
