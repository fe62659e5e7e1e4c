package dev.coppice.planner.state;

import dev.coppice.net.PortNames;
import dev.coppice.planner.store.Fact;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What has been stated about hosts' ports. No plan depends on it: it is kept for whoever turns joins into members. */
public final class Ports {
    private final Map<String, Map<String, Fact.OfPort>> byNode = new TreeMap<>();

    private long revision;

    /** Rises with each change. */
    public long revision() {
        return revision;
    }

    /** By node, and then by port. */
    public List<Fact.OfPort> all() {
        return byNode.values().stream()
                .flatMap(ports -> ports.values().stream())
                .toList();
    }

    public boolean isEmpty() {
        return byNode.isEmpty();
    }

    /** Returns whether that is news. */
    boolean put(Fact.OfPort port) {
        boolean changed =
                !port.equals(byNode.computeIfAbsent(port.spec().node(), node -> new TreeMap<>(PortNames.ORDER))
                        .put(port.spec().port(), port));
        revision += changed ? 1 : 0;
        return changed;
    }

    Optional<Fact.OfPort> remove(String node, String port) {
        Optional<Fact.OfPort> removed = Optional.ofNullable(byNode.get(node)).map(ports -> ports.remove(port));
        byNode.remove(node, Map.of());
        revision += removed.isPresent() ? 1 : 0;
        return removed;
    }

    List<Fact.OfPort> removeAll(String node) {
        Map<String, Fact.OfPort> removed = byNode.remove(node);
        revision += removed == null ? 0 : 1;
        return removed == null ? List.of() : List.copyOf(removed.values());
    }
}
