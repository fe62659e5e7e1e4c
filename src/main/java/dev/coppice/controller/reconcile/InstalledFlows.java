package dev.coppice.controller.reconcile;

import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.net.IpAddress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The network's own flows, as the devices last reported or confirmed them. */
final class InstalledFlows {
    private final Map<IpAddress, Map<Flow.Key, Flow>> byAddress = new HashMap<>();
    private final Map<String, Set<Flow>> byDevice = new HashMap<>();

    Map<Flow.Key, Flow> of(IpAddress address) {
        return byAddress.getOrDefault(address, Map.of());
    }

    Set<IpAddress> addresses() {
        return byAddress.keySet();
    }

    void apply(FlowChange change) {
        if (change.before() != null) {
            remove(change.before());
        }
        if (change.after() != null) {
            add(change.after());
        }
    }

    /** Takes what a device was found to hold, and returns the addresses for which that is news. */
    Set<IpAddress> replace(String device, List<Flow> found) {
        Set<Flow> gone = new HashSet<>(on(device));
        List<Flow> unexpected =
                found.stream().filter(flow -> !gone.remove(flow)).toList();
        gone.forEach(this::remove);
        unexpected.forEach(this::add);
        return Stream.concat(gone.stream(), unexpected.stream())
                .map(flow -> flow.channel().group())
                .collect(Collectors.toSet());
    }

    private void add(Flow flow) {
        Flow old = byAddress
                .computeIfAbsent(flow.channel().group(), address -> new HashMap<>())
                .put(flow.key(), flow);
        on(flow.device()).remove(old);
        on(flow.device()).add(flow);
    }

    private void remove(Flow flow) {
        byAddress.computeIfPresent(flow.channel().group(), (address, flows) -> {
            on(flow.device()).remove(flows.remove(flow.key()));
            return flows.isEmpty() ? null : flows;
        });
    }

    private Set<Flow> on(String device) {
        return byDevice.computeIfAbsent(device, id -> new HashSet<>());
    }
}
