package dev.coppice.controller.traffic;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.driver.Input;
import dev.coppice.controller.source.TrafficSource;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The history of each entry. Those that differ only in their label share one. */
final class Counters {
    private final Map<String, Map<EntryKey, PacketHistory>> byDevice = new HashMap<>();

    private final Set<String> readWhole = new HashSet<>();

    /** That under which the entries of all versions at one port are kept. */
    static EntryKey anyVersion(DevicePort arrival, Channel channel) {
        return new EntryKey(arrival.device(), channel, new Input.Labelled(arrival.port(), ForwardingEntry.NO_LABEL));
    }

    Optional<PacketHistory> find(EntryKey key) {
        return Optional.ofNullable(byDevice.getOrDefault(key.device(), Map.of()).get(key));
    }

    /** Whether the device has been read whole, and has no such entry. */
    boolean lacks(EntryKey key) {
        return readWhole.contains(key.device()) && find(key).isEmpty();
    }

    /** With {@code areAll}, what the device no longer has is forgotten. */
    void read(String device, List<TrafficSource.Count> counts, boolean areAll, long nanos) {
        Map<EntryKey, PacketHistory> histories = byDevice.computeIfAbsent(device, id -> new HashMap<>());
        Map<EntryKey, List<TrafficSource.Count>> found = counts.stream()
                .collect(Collectors.groupingBy(count -> count.key().isPlain()
                        ? count.key()
                        : anyVersion(count.key().arrival(), count.key().channel())));
        if (areAll) {
            readWhole.add(device);
            histories.keySet().retainAll(found.keySet());
        }
        found.forEach((key, versions) -> {
            PacketHistory history = histories.get(key);
            if (history == null) {
                histories.put(key, new PacketHistory(versions, nanos));
            } else {
                history.read(versions, nanos);
            }
        });
    }

    void forget(String device) {
        byDevice.remove(device);
        readWhole.remove(device);
    }

    void keepOnly(Set<String> devices) {
        byDevice.keySet().retainAll(devices);
        readWhole.retainAll(devices);
    }
}
