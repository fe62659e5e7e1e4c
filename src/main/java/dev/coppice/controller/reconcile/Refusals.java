package dev.coppice.controller.reconcile;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What one device has refused since it was last read. */
final class Refusals {
    /** An entry under any label, since a refused move may be tried again under another. */
    private record Site(Channel channel, String inPort) {
        Site(EntryKey key) {
            this(key.channel(), key.input().port());
        }
    }

    private final Map<IpAddress, Map<Site, String>> reasons = new HashMap<>();

    void add(EntryKey key, String reason) {
        reasons.computeIfAbsent(key.address(), address -> new HashMap<>()).put(new Site(key), reason);
    }

    Optional<String> of(EntryKey key) {
        return isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(
                        reasons.getOrDefault(key.address(), Map.of()).get(new Site(key)));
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
