package dev.coppice.controller.transition;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.Abilities.TransitionKind;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.driver.Input;
import dev.coppice.controller.driver.Output;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.event.Source;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Switches as plain data, in a full mesh. A port is named after the node that it leads to, and sources are on port 99. */
final class SimulatedNetwork implements DeviceView {
    /** A packet that is about to arrive. */
    record Packet(EntryKey at, int hops) {}

    final Map<EntryKey, ForwardingEntry> entries = new HashMap<>();
    final Set<String> unread = new HashSet<>();

    /** Known and forwarding, but without their control channels. */
    final Set<String> away = new HashSet<>();

    final Set<String> full = new HashSet<>();
    final LinkMap links = new LinkMap(new HashMap<>(), new HashSet<>());
    final List<Source> sources = new ArrayList<>();
    boolean mayMove = true;

    private final TransitionKind kind;
    private Transition transition;
    private List<Plan> aim;

    SimulatedNetwork(TransitionKind kind) {
        this.kind = kind;
        restartControl();
        for (int a = 1; a <= RandomPlans.NODES; a++) {
            for (int b = 1; b <= RandomPlans.NODES; b++) {
                links.peers().put(new DevicePort("" + a, "" + b), new DevicePort("" + b, "" + a));
            }
        }
    }

    void restartControl() {
        transition = Transition.of(kind, this);
        aim = null;
    }

    void cut(String a, String b) {
        links.down().addAll(List.of(new DevicePort(a, b), new DevicePort(b, a)));
    }

    void apply(EntryChange change) {
        assertThat(blockerOf(change.entry().device()))
                .as("a write to a device that takes none")
                .isEmpty();
        assertThat(entries.get(change.entry().key()) == null || change.before() != null)
                .as("a blind overwrite")
                .isTrue();
        if (change.before() != null) {
            assertThat(entries.remove(change.before().key())).isEqualTo(change.before());
        }
        if (change.after() != null) {
            entries.put(change.after().key(), change.after());
        }
    }

    Step next(Plan... plans) {
        if (!List.of(plans).equals(aim)) {
            aim = List.of(plans);
            transition.aimAt(aim, sources);
        }
        Map<EntryKey, ForwardingEntry> seen = new HashMap<>(entries);
        seen.keySet().removeIf(key -> unread.contains(key.device()));
        return transition.next(seen, mayMove);
    }

    /** Takes steps while there are any, and returns the devices that each wrote to. Obsolete entries stay. */
    List<String> settle(Plan... plans) {
        List<String> steps = new ArrayList<>();
        for (Step step = next(plans); !step.changes().isEmpty(); step = next(plans)) {
            assertThat(steps).as("an endless transition").hasSizeLessThan(20);
            step.changes().forEach(this::apply);
            steps.add(step.changes().stream()
                    .map(change -> change.entry().device())
                    .sorted()
                    .collect(Collectors.joining(" ")));
        }
        return steps;
    }

    /** The grace time passes. */
    void deleteObsolete(Plan... plans) {
        next(plans).obsolete().stream()
                .filter(entry -> blockerOf(entry.device()).isEmpty())
                .forEach(entry -> apply(new EntryChange(entry, null)));
    }

    /** Goes as far as it can, however long that takes. */
    void finish(Plan... plans) {
        for (int turn = 0; turn < 2; turn++) {
            settle(plans);
            deleteObsolete(plans);
        }
    }

    Set<Integer> labels() {
        return entries.keySet().stream()
                .filter(key -> !key.isPlain())
                .map(EntryKey::label)
                .collect(Collectors.toSet());
    }

    /** One packet from every source. */
    List<Packet> send() {
        return entries.keySet().stream()
                .filter(key -> key.input().port().equals("99"))
                .map(key -> new Packet(key, 0))
                .toList();
    }

    /** Takes a packet through one device. Copies that leave the network are noted as "node:port". */
    List<Packet> forward(Packet packet, List<String> delivered) {
        assertThat(packet.hops()).as("a loop").isLessThanOrEqualTo(3 * RandomPlans.NODES);
        ForwardingEntry entry = entries.get(packet.at());
        List<Packet> onward = new ArrayList<>();
        for (Output output : entry == null ? Set.<Output>of() : entry.outputs()) {
            DevicePort peer = links.peers().get(entry.portOf(output));
            if (peer == null) {
                delivered.add(entry.device() + ":" + output.port() + (output.vlan() == 0 ? "" : "." + output.vlan()));
            } else if (!links.down().contains(peer)) {
                Input input = output instanceof Output.Branch branch
                        ? new Input.Labelled(peer.port(), branch.label())
                        : new Input.Plain(peer.port());
                onward.add(new Packet(new EntryKey(peer.device(), entry.channel(), input), packet.hops() + 1));
            }
        }
        return onward;
    }

    /** Where one packet from every source comes out, if nothing changes on its way. */
    List<String> copies() {
        List<String> delivered = new ArrayList<>();
        for (Deque<Packet> packets = new ArrayDeque<>(send()); !packets.isEmpty(); ) {
            packets.addAll(forward(packets.remove(), delivered));
        }
        return delivered;
    }

    @Override
    public String deviceOf(String node) {
        return node;
    }

    @Override
    public PortNames ports() {
        return PortNames.numbered(1, 99);
    }

    @Override
    public boolean can(Abilities.Feature feature) {
        return kind == TransitionKind.VERSIONED;
    }

    @Override
    public LinkMap links() {
        return links;
    }

    @Override
    public boolean isReachable(String device) {
        return blockerOf(device).isEmpty();
    }

    @Override
    public boolean isKnown(String device) {
        return !unread.contains(device);
    }

    @Override
    public Optional<Blocker> blockerOf(String device) {
        return unread.contains(device) || away.contains(device)
                ? Optional.of(Blocker.waiting(device + " is away"))
                : Optional.empty();
    }

    @Override
    public Optional<Blocker> blockerOf(EntryKey key) {
        return blockerOf(key.device())
                .or(() -> full.contains(key.device()) && !entries.containsKey(key)
                        ? Optional.of(Blocker.fault("full"))
                        : Optional.empty());
    }
}
