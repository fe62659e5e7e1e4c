package dev.coppice.controller.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.net.Channel;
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

/** Switches as plain data. A port is named after the node that it leads to, and sources are on port 99. */
final class SimulatedNetwork implements DeviceView {
    /** A packet that is about to arrive. */
    record Packet(String device, Channel channel, String inPort, int label, int hops) {}

    final Map<Flow.Key, Flow> flows = new HashMap<>();
    final Set<String> unread = new HashSet<>();
    final Set<String> full = new HashSet<>();

    void apply(FlowChange change) {
        assertThat(flows.get(change.flow().key()) == null || change.before() != null)
                .as("a blind overwrite")
                .isTrue();
        if (change.before() != null) {
            assertThat(flows.remove(change.before().key())).isEqualTo(change.before());
        }
        if (change.after() != null) {
            flows.put(change.after().key(), change.after());
        }
    }

    Step next(Transition.Factory transitions, Plan... plans) {
        Map<Flow.Key, Flow> seen = new HashMap<>(flows);
        seen.keySet().removeIf(key -> unread.contains(key.device()));
        return transitions.to(List.of(plans), this).next(seen);
    }

    /** Runs a transition to its end, and returns the devices that each step wrote to. Obsolete flows stay. */
    List<String> settle(Transition.Factory transitions, Plan... plans) {
        List<String> steps = new ArrayList<>();
        for (Step step = next(transitions, plans); !step.changes().isEmpty(); step = next(transitions, plans)) {
            assertThat(steps).as("an endless transition").hasSizeLessThan(20);
            step.changes().forEach(this::apply);
            steps.add(step.changes().stream()
                    .map(change -> change.flow().device())
                    .sorted()
                    .collect(Collectors.joining(" ")));
        }
        return steps;
    }

    /** One packet from every source. */
    List<Packet> send() {
        return flows.values().stream()
                .filter(flow -> flow.inPort().equals("99"))
                .map(flow -> new Packet(flow.device(), flow.channel(), "99", Flow.NO_LABEL, 0))
                .toList();
    }

    /** Takes a packet through one device. Copies that leave the network are noted as "node:port". */
    List<Packet> forward(Packet packet, List<String> delivered) {
        assertThat(packet.hops()).as("a loop").isLessThanOrEqualTo(RandomPlans.NODES);
        Flow flow = flows.get(new Flow.Key(packet.device(), packet.channel(), packet.inPort(), packet.label()));
        List<Packet> onward = new ArrayList<>();
        if (flow != null) {
            flow.branches()
                    .forEach(port -> onward.add(new Packet(
                            /* device= */ port,
                            packet.channel(),
                            /* inPort= */ packet.device(),
                            flow.label(),
                            packet.hops() + 1)));
            for (String port : flow.deliveries()) {
                if (Integer.parseInt(port) > RandomPlans.NODES) {
                    delivered.add(packet.device() + ":" + port);
                } else {
                    onward.add(new Packet(
                            /* device= */ port,
                            packet.channel(),
                            /* inPort= */ packet.device(),
                            Flow.NO_LABEL,
                            packet.hops() + 1));
                }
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
    public boolean isReachable(String device) {
        return !unread.contains(device);
    }

    @Override
    public boolean isKnown(String device) {
        return !unread.contains(device);
    }

    @Override
    public Optional<Obstacle> obstacleTo(Flow flow) {
        if (unread.contains(flow.device())) {
            return Optional.of(new Obstacle("unread", false));
        }
        return full.contains(flow.device()) && !flows.containsKey(flow.key())
                ? Optional.of(Obstacle.fault("full"))
                : Optional.empty();
    }
}
