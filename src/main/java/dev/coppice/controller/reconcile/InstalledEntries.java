package dev.coppice.controller.reconcile;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.net.IpAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The network's own entries, as the devices last reported or confirmed them. Of a change in doubt, only what is certain counts. */
final class InstalledEntries {
    private final Map<IpAddress, Map<EntryKey, ForwardingEntry>> byAddress = new HashMap<>();
    private final Map<String, Set<ForwardingEntry>> byDevice = new HashMap<>();

    Map<EntryKey, ForwardingEntry> of(IpAddress address) {
        return byAddress.getOrDefault(address, Map.of());
    }

    Set<ForwardingEntry> on(String device) {
        return byDevice.computeIfAbsent(device, id -> new HashSet<>());
    }

    void apply(EntryChange change) {
        if (change.before() != null) {
            remove(change.before());
        }
        if (change.after() != null) {
            add(change.after());
        }
    }

    /** Takes what a device was found to hold, but for some addresses. Returns those for which it differs from what was known. */
    Set<IpAddress> replace(String device, List<ForwardingEntry> found, Set<IpAddress> except) {
        Set<ForwardingEntry> gone = new HashSet<>(on(device));
        List<ForwardingEntry> unexpected = found.stream()
                .filter(entry ->
                        !gone.remove(entry) && !except.contains(entry.key().address()))
                .toList();
        gone.removeIf(entry -> except.contains(entry.key().address()));
        gone.forEach(this::remove);
        unexpected.forEach(this::add);
        return Stream.concat(gone.stream(), unexpected.stream())
                .map(entry -> entry.key().address())
                .collect(Collectors.toSet());
    }

    private void add(ForwardingEntry entry) {
        ForwardingEntry old = byAddress
                .computeIfAbsent(entry.key().address(), address -> new HashMap<>())
                .put(entry.key(), entry);
        on(entry.device()).remove(old);
        on(entry.device()).add(entry);
    }

    private void remove(ForwardingEntry entry) {
        byAddress.computeIfPresent(entry.key().address(), (address, entries) -> {
            on(entry.device()).remove(entries.remove(entry.key()));
            return entries.isEmpty() ? null : entries;
        });
    }
}
