package dev.coppice.controller.ovs;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.controller.runtime.Outage;
import dev.coppice.export.formats.BundleLines;
import dev.coppice.net.PortNames;
import dev.coppice.text.InputException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/** The bridges of this machine whose names have a prefix. Their flows carry no labels. */
public final class OvsDriver implements ForwardingDriver {
    private static final Abilities ABILITIES = new Abilities(
            Abilities.TransitionKind.IN_PLACE,
            Set.of(),
            /* readsWhileWriting= */ false,
            /* movesAtOnce= */ Integer.MAX_VALUE,
            /* lateAfter= */ Duration.ofSeconds(10),
            /* lostAfter= */ Duration.ofMinutes(5));

    private static final Duration BETWEEN_INVENTORIES = Duration.ofSeconds(5);
    private static final int BRIDGES_AT_ONCE = 16;
    private static final Pattern NUMBER = Pattern.compile("\\d+");

    private final BundleLines lines;
    private final String prefix;
    private final ControlLoop inventories;
    private final Outage outage;
    private final ExecutorService workers = Executors.newFixedThreadPool(BRIDGES_AT_ONCE, ControlLoop.daemons("ovs"));
    private final Map<String, Bridge> bridges = new ConcurrentHashMap<>();
    private volatile Map<String, Map<String, String>> portNumbers = Map.of();

    public OvsDriver(String prefix, ControlContext context) {
        this.prefix = prefix;
        lines = BundleLines.of(context.network());
        inventories = new ControlLoop("ovsdb", context.onFailure());
        outage = new Outage(context.log(), "Open vSwitch answers again");
    }

    @Override
    public Abilities abilities() {
        return ABILITIES;
    }

    @Override
    public void start(Listener listener) {
        try {
            takeInventory(listener);
        } catch (DeviceException e) {
            throw new InputException("cannot reach Open vSwitch: " + e.getMessage(), e);
        }
        inventories.every(BETWEEN_INVENTORIES, () -> {
            try {
                takeInventory(listener);
                outage.ended();
            } catch (DeviceException e) {
                outage.failed("cannot reach Open vSwitch: " + e.getMessage());
            }
        });
    }

    @Override
    public PortNames ports() {
        return this::spell;
    }

    private String spell(String bridge, String port) {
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
    public CompletableFuture<List<ForwardingEntry>> read(String bridge) {
        return CompletableFuture.supplyAsync(bridge(bridge)::read, workers);
    }

    @Override
    public CompletableFuture<Map<EntryChange, String>> write(String bridge, List<EntryChange> changes) {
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

    private void takeInventory(Listener listener) {
        Map<String, Map<String, String>> before = portNumbers;
        Map<String, Map<String, String>> now = BridgeInventory.read();
        // ovs-ofctl would take a name with a colon or a slash for the address of a socket.
        now.keySet().removeIf(name -> !name.startsWith(prefix) || !name.matches("[^:/]+"));
        portNumbers = now;
        before.keySet().stream().filter(name -> !now.containsKey(name)).forEach(listener::disconnected);
        listener.connected(now.keySet().stream()
                .filter(name -> outage.cause().isPresent() || !Objects.equals(before.get(name), now.get(name)))
                .toList());
    }
}
