package dev.coppice.controller.device;

import dev.coppice.net.PortNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** Devices that answer at once, unless they are told to hang or refuse. Any id but "elsewhere" can be one. */
public final class MemoryTarget implements Target {
    public final Map<Flow.Key, Flow> flows = new ConcurrentHashMap<>();
    public final List<String> writes = new CopyOnWriteArrayList<>();
    public volatile Predicate<Flow> refuses = flow -> false;
    public volatile Map<String, CompletableFuture<Void>> gates = Map.of();

    @Override
    public void start(TargetListener listener) {}

    @Override
    public String port(String device, String port) {
        if (device.isEmpty() || device.equals("elsewhere")) {
            throw new IllegalArgumentException("is on no device");
        }
        return PortNames.numbered(1, 99).spell(device, port);
    }

    @Override
    public CompletableFuture<List<Flow>> read(String device) {
        return CompletableFuture.completedFuture(flows.values().stream()
                .filter(flow -> flow.device().equals(device))
                .toList());
    }

    @Override
    public CompletableFuture<Map<FlowChange, String>> write(String device, List<FlowChange> changes) {
        writes.add(device);
        Map<FlowChange, String> refused = new HashMap<>();
        for (FlowChange change : changes) {
            if (refuses.test(change.flow())) {
                refused.put(change, "no room");
            } else {
                flows.compute(change.flow().key(), (key, old) -> change.after());
            }
        }
        return gates.getOrDefault(device, CompletableFuture.completedFuture(null))
                .thenApply(open -> refused);
    }

    @Override
    public void close() {}
}
