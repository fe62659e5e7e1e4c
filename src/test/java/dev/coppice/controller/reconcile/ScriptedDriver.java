package dev.coppice.controller.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.Abilities.TransitionKind;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.driver.Input;
import dev.coppice.controller.driver.Output;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Devices that answer at once, unless they are told to hang or refuse. */
final class ScriptedDriver implements ForwardingDriver {
    static final Abilities ABILITIES =
            new Abilities(TransitionKind.VERSIONED, Set.of(), true, 4, Duration.ofMillis(250), Duration.ofSeconds(10));

    record Write(String device, List<EntryChange> changes) {}

    final Map<EntryKey, ForwardingEntry> entries = new HashMap<>();
    final List<Write> writes = new ArrayList<>();
    final List<String> reads = new ArrayList<>();

    /** These devices make their changes, and answer once the future is complete. */
    final Map<String, CompletableFuture<Void>> slowWrites = new HashMap<>();

    final Map<String, CompletableFuture<Void>> slowReads = new HashMap<>();
    /** These devices neither make their changes nor answer. */
    final Set<String> silent = new HashSet<>();

    Predicate<ForwardingEntry> refuses = entry -> false;

    List<String> written() {
        return writes.stream().map(Write::device).toList();
    }

    /** Where a packet from each source comes out, as "device:port". The port to a device has that device's name. */
    List<String> copies(Set<DevicePort> down) {
        List<String> copies = new ArrayList<>();
        Deque<EntryKey> packets =
                entries.keySet().stream().filter(EntryKey::isPlain).collect(Collectors.toCollection(ArrayDeque::new));
        while (!packets.isEmpty()) {
            ForwardingEntry entry = entries.get(packets.remove());
            for (Output output : entry == null ? Set.<Output>of() : entry.outputs()) {
                if (!(output instanceof Output.Branch branch)) {
                    copies.add(entry.device() + ":" + output.port());
                } else if (!down.contains(entry.portOf(output))) {
                    packets.add(new EntryKey(
                            branch.port(), entry.channel(), new Input.Labelled(entry.device(), branch.label())));
                }
            }
        }
        return copies;
    }

    @Override
    public Abilities abilities() {
        return ABILITIES;
    }

    @Override
    public void start(Listener listener) {
        listener.connected(List.of("1", "2", "3", "4", "5"));
    }

    @Override
    public PortNames ports() {
        return (device, port) -> {
            if (port.equals("trap")) {
                throw new IllegalStateException("a bug");
            }
            return port;
        };
    }

    @Override
    public CompletableFuture<List<ForwardingEntry>> read(String device) {
        reads.add(device);
        if (silent.contains(device)) {
            return new CompletableFuture<>();
        }
        return after(
                slowReads.get(device),
                entries.values().stream()
                        .filter(entry -> entry.device().equals(device))
                        .toList());
    }

    @Override
    public CompletableFuture<Map<EntryChange, String>> write(String device, List<EntryChange> changes) {
        assertThat(changes.stream().map(change -> change.entry().key())).doesNotHaveDuplicates();
        writes.add(new Write(device, changes));
        if (silent.contains(device)) {
            return new CompletableFuture<>();
        }
        Map<EntryChange, String> refused = new HashMap<>();
        for (EntryChange change : changes) {
            if (refuses.test(change.entry())) {
                refused.put(change, "no room");
            } else {
                entries.compute(change.entry().key(), (key, old) -> change.after());
            }
        }
        return after(slowWrites.get(device), refused);
    }

    private static <T> CompletableFuture<T> after(CompletableFuture<Void> gate, T answer) {
        return gate == null ? CompletableFuture.completedFuture(answer) : gate.thenApply(open -> answer);
    }
}
