package dev.coppice.controller.reconcile;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What one device has refused since it was last read. */
final class Refusals {
    /**
     * An entry under any label, since a refused move may be tried again under another. A table that has no room for a new
     * entry still takes changes to those that it has.
     */
    private record Site(Channel channel, String inPort, boolean isNew) {
        Site(EntryKey key, boolean isNew) {
            this(key.channel(), key.input().port(), isNew);
        }
    }

    private final Map<IpAddress, Map<Site, String>> reasons = new HashMap<>();

    void add(EntryChange change, String reason) {
        reasons.computeIfAbsent(change.address(), address -> new HashMap<>())
                .put(new Site(change.entry().key(), change.before() == null), reason);
    }

    Optional<String> of(EntryKey key, boolean isNew) {
        return isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(
                        reasons.getOrDefault(key.address(), Map.of()).get(new Site(key, isNew)));
    }

    boolean isEmpty() {
        return reasons.isEmpty();
    }

    void forget(IpAddress address) {
        reasons.remove(address);
    }

    void clear() {
        reasons.clear();
    }
}
