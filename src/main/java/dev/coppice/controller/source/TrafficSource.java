package dev.coppice.controller.source;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.runtime.Component;
import dev.coppice.net.Channel;
import dev.coppice.net.VlanPort;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;

/** Sees the packets of streams. */
public interface TrafficSource extends Component {
    /**
     * What one entry has taken since it was added.
     *
     * @param taggedPackets those that were in a VLAN, where a source's entry names none
     */
    record Count(EntryKey key, long packets, long bytes, long taggedPackets) {}

    /** From now on the listener gets, on any thread, a few of the multicast packets that no entry has taken. */
    void start(BiConsumer<VlanPort, Channel> strays);

    /** Of all entries on a device. It does not block, and it ends. */
    CompletableFuture<List<Count>> count(String device);

    /** Likewise of one entry, and perhaps of a few more. */
    CompletableFuture<List<Count>> count(EntryKey entry);
}
