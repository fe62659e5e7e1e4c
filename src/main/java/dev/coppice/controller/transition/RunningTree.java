package dev.coppice.controller.transition;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.driver.Output;
import dev.coppice.net.DevicePort;
import dev.coppice.net.VlanPort;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The version of a tree that the source's packets take now, and how far they get on it. */
final class RunningTree {
    private final EntryKey rootKey;
    private final int label;
    private final boolean runs;
    private final Map<EntryKey, ForwardingEntry> entries = new LinkedHashMap<>();
    private final Map<EntryKey, DevicePort> upstreams = new HashMap<>();
    private final Map<VlanPort, ForwardingEntry> senders = new HashMap<>();

    /** The entries that packets reach, parents first. */
    private final Map<EntryKey, ForwardingEntry> fed = new LinkedHashMap<>();

    /**
     * Follows the packets from the root.
     *
     * @param version the root's entry, if there is one, and those with the label
     * @param wanted adds its links to what the map has
     */
    RunningTree(
            EntryKey rootKey,
            int label,
            List<ForwardingEntry> version,
            @Nullable WantedTree wanted,
            DeviceView devices) {
        this.rootKey = rootKey;
        this.label = label;
        for (ForwardingEntry entry : version) {
            if (devices.isKnown(entry.device())) {
                entries.put(entry.key(), entry);
                entry.outputs().forEach(output -> senders.put(entry.outletOf(output), entry));
            }
        }
        Deque<ForwardingEntry> reached = new ArrayDeque<>();
        Map<DevicePort, ForwardingEntry> below = new HashMap<>();
        List<ForwardingEntry> belowUnknown = new ArrayList<>();
        ForwardingEntry root = entries.get(rootKey);
        boolean rootIsKnown = devices.isKnown(rootKey.device());
        runs = root == null ? !rootIsKnown : root.label() == label;
        for (ForwardingEntry entry : entries.values()) {
            DevicePort arrival = entry.key().arrival();
            DevicePort upstream = wanted == null ? null : wanted.upstreamOf(arrival);
            upstream = upstream == null ? devices.links().peers().get(arrival) : upstream;
            boolean works = !devices.links().down().contains(arrival);
            if (entry.key().isPlain()) {
                reached.add(entry);
            } else if (upstream != null && devices.isKnown(upstream.device())) {
                upstreams.put(entry.key(), upstream);
                if (works) {
                    below.put(upstream, entry);
                }
            } else if (works && runs) {
                // Where the way up cannot be followed, it is safer to assume that viewers depend on it.
                (upstream == null || !rootIsKnown ? reached : belowUnknown).add(entry);
            }
        }
        while (!reached.isEmpty()) {
            ForwardingEntry entry = reached.remove();
            fed.put(entry.key(), entry);
            for (Output output : entry.outputs()) {
                senders.put(entry.outletOf(output), entry);
                ForwardingEntry child = output instanceof Output.Branch ? below.remove(entry.portOf(output)) : null;
                if (child != null) {
                    reached.add(child);
                } else if (output instanceof Output.Branch && mayReachUnknown(entry.portOf(output), devices)) {
                    reached.addAll(belowUnknown);
                    belowUnknown.clear();
                }
            }
        }
    }

    private static boolean mayReachUnknown(DevicePort port, DeviceView devices) {
        DevicePort peer = devices.links().peers().get(port);
        return peer == null
                || (!devices.isKnown(peer.device()) && !devices.links().down().contains(peer));
    }

    /** Whether the root sets this label, as far as anybody can tell. */
    boolean runs() {
        return runs;
    }

    EntryKey rootKey() {
        return rootKey;
    }

    int label() {
        return label;
    }

    /** Those on known devices. */
    Map<EntryKey, ForwardingEntry> entries() {
        return entries;
    }

    Collection<ForwardingEntry> fed() {
        return fed.values();
    }

    boolean isFed(EntryKey key) {
        return fed.containsKey(key);
    }

    /** Whether packets leave by this port. */
    boolean serves(VlanPort port) {
        ForwardingEntry sender = senders.get(port);
        return sender != null && isFed(sender.key()) && sender.outputs().contains(Output.Delivery.to(port));
    }

    /** The entry that has this port among its outputs: one that is fed, if there are two. */
    @Nullable
    ForwardingEntry senderOf(VlanPort port) {
        return senders.get(port);
    }

    /** The port that sends to an entry; null at the root, and where that is not known. */
    @Nullable
    DevicePort upstreamOf(EntryKey key) {
        return upstreams.get(key);
    }
}
