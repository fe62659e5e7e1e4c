package dev.coppice.controller.ovs;

import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.controller.device.Target;
import dev.coppice.controller.device.TargetException;
import dev.coppice.controller.device.TargetListener;
import dev.coppice.export.formats.BundleLines;
import dev.coppice.text.InputException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The bridges of this machine whose names have a prefix. It takes unlabelled flows only. */
public final class OvsTarget implements Target {
    private static final Duration BETWEEN_INVENTORIES = Duration.ofSeconds(5);
    private static final int BRIDGES_AT_ONCE = 16;
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private final BundleLines lines;
    private final String prefix;
    private final ControlLoop inventories;
    private final Consumer<String> warnings;
    private final ExecutorService workers = Executors.newFixedThreadPool(BRIDGES_AT_ONCE, ControlLoop.daemons("ovs"));
    private final Map<String, Bridge> bridges = new ConcurrentHashMap<>();
    private volatile Map<String, Map<String, String>> portNumbers = Map.of();
    private boolean unreachable;

    public OvsTarget(String network, String prefix, Consumer<String> warnings, Consumer<Throwable> onFailure) {
        this.lines = BundleLines.of(network);
        this.prefix = prefix;
        this.warnings = warnings;
        this.inventories = new ControlLoop("ovsdb", onFailure);
    }

    @Override
    public void start(TargetListener listener) {
        try {
            takeInventory(listener);
        } catch (TargetException e) {
            throw new InputException("cannot reach Open vSwitch: " + e.getMessage(), e);
        }
        inventories.every(BETWEEN_INVENTORIES, () -> {
            try {
                takeInventory(listener);
                unreachable = false;
            } catch (TargetException e) {
                if (!unreachable) {
                    warnings.accept("cannot reach Open vSwitch: " + e.getMessage());
                }
                unreachable = true;
            }
        });
    }

    @Override
    public String port(String bridge, String port) {
        Map<String, String> numbers = portNumbers.get(bridge);
        if (numbers == null) {
            return port;
        }
        String number = NUMBER.matcher(port).matches() ? port : numbers.get(port);
        if (number == null) {
            throw new IllegalArgumentException("is not on the bridge");
        }
        return BundleLines.NUMBERS.spell(bridge, number);
    }

    @Override
    public CompletableFuture<List<Flow>> read(String bridge) {
        return CompletableFuture.supplyAsync(bridge(bridge)::read, workers);
    }

    @Override
    public CompletableFuture<Map<FlowChange, String>> write(String bridge, List<FlowChange> changes) {
        return CompletableFuture.supplyAsync(() -> bridge(bridge).write(changes), workers);
    }

    @Override
    public void close() {
        inventories.close();
        workers.shutdownNow();
    }

    private Bridge bridge(String name) {
        return bridges.computeIfAbsent(name, key -> new Bridge(name, lines));
    }

    private void takeInventory(TargetListener listener) {
        Map<String, Map<String, String>> before = portNumbers;
        Map<String, Map<String, String>> now = BridgeInventory.read();
        // ovs-ofctl would take a name with a colon or a slash for the address of a socket.
        now.keySet().removeIf(name -> !name.startsWith(prefix) || !name.matches("[^:/]+"));
        portNumbers = now;
        before.keySet().stream().filter(name -> !now.containsKey(name)).forEach(listener::disconnected);
        listener.connected(now.keySet().stream()
                .filter(name -> unreachable || !Objects.equals(before.get(name), now.get(name)))
                .toList());
    }
}
