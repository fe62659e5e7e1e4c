package dev.coppice.controller.driver;

import dev.coppice.controller.runtime.Component;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * Puts entries on one kind of device. It only reads, writes and confirms: the order of changes, deadlines, retries and
 * audits are the reconciler's.
 *
 * <p>No method but {@link #start} may block. A device has one write and one read under way at most. Both fail with a
 * {@link DeviceException}, and should stop if they are cancelled.
 */
public interface ForwardingDriver extends Component {
    /** Any thread may call it, and no call blocks. */
    interface Listener {
        /** These devices can be read and written, and what is known of their entries and ports may be out of date. */
        void connected(Collection<String> devices);

        /** The device cannot be read or written. It may well go on forwarding. */
        void disconnected(String device);

        /** A name that {@link #ports} has been asked for may now mean another port. */
        void portsRenamed();
    }

    Abilities abilities();

    /**
     * Begins to report to the listener.
     *
     * @throws dev.coppice.text.InputException if the devices cannot be used as they were given
     */
    void start(Listener listener);

    /** Spells the ports of devices as {@link #read} gives them. Any thread may use it. */
    PortNames ports();

    /** Keeps the packets to these addresses that no entry takes from other people's flows, if the devices can. */
    default void guard(Set<IpAddress> addresses) {}

    /** The network's own entries that the device has now. */
    CompletableFuture<List<ForwardingEntry>> read(String device);

    /**
     * Completes once every change is either in force on the device or refused, with the reason for each refusal. No two of
     * the changes have one key. If it fails, any of them may have been made.
     */
    CompletableFuture<Map<EntryChange, String>> write(String device, List<EntryChange> changes);
}
