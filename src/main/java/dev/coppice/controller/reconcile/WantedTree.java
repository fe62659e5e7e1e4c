package dev.coppice.controller.reconcile;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.device.Flow;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.net.DevicePort;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One tree of a plan as flows, the root first and parents before children, before it has a label. */
final class WantedTree {
    private static final int ANY_LABEL = -1;

    private final List<Flow> flows = new ArrayList<>();
    private final Map<String, Integer> indexByDevice = new HashMap<>();
    private final int[] parents;
    private final String[] parentPorts;

    WantedTree(List<ForwardingRule> rules, DeviceView devices) {
        parents = new int[rules.size()];
        parentPorts = new String[rules.size()];
        for (ForwardingRule rule : rules) {
            String device = devices.deviceOf(rule.node());
            if (rule.upstream() != null) {
                parents[size()] = requireNonNull(
                        indexByDevice.get(devices.deviceOf(rule.upstream().node())));
                parentPorts[size()] = rule.upstream().port();
            }
            indexByDevice.put(device, size());
            flows.add(new Flow(
                    device,
                    rule.channel(),
                    rule.in(),
                    flows.isEmpty(),
                    ANY_LABEL,
                    Set.copyOf(rule.branches()),
                    Set.copyOf(rule.deliveries())));
        }
    }

    int size() {
        return flows.size();
    }

    Flow root() {
        return flows.get(0);
    }

    Flow flow(int index, int label) {
        Flow flow = flows.get(index);
        return new Flow(
                flow.device(),
                flow.channel(),
                flow.inPort(),
                flow.ingress(),
                label,
                flow.branches(),
                flow.deliveries());
    }

    int parent(int index) {
        return parents[index];
    }

    /** The parent's port towards this flow's device. */
    String parentPort(int index) {
        return parentPorts[index];
    }

    Set<String> devices() {
        return indexByDevice.keySet();
    }

    Set<DevicePort> deliveries() {
        return deliveriesOf(flows);
    }

    static Set<DevicePort> deliveriesOf(Collection<Flow> flows) {
        Set<DevicePort> ports = new HashSet<>();
        flows.forEach(flow -> flow.deliveries().forEach(port -> ports.add(new DevicePort(flow.device(), port))));
        return ports;
    }

    /** Whether an installed flow does nothing that this tree would not do. */
    boolean includes(Flow installed) {
        Flow wanted = at(installed.device());
        return wanted != null
                && !wanted.ingress()
                && wanted.channel().equals(installed.channel())
                && wanted.inPort().equals(installed.inPort())
                && wanted.branches().containsAll(installed.branches())
                && wanted.deliveries().containsAll(installed.deliveries());
    }

    /**
     * Whether grafts and prunes alone lead here from an installed version. A port that is dropped while another is added
     * may be one member that changes its attachment.
     */
    boolean movesNobodyFrom(Collection<Flow> version) {
        for (Flow installed : version) {
            Flow wanted = at(installed.device());
            if (wanted != null && !installed.drops() && !wanted.inPort().equals(installed.inPort())) {
                return false;
            }
        }
        Set<DevicePort> before = deliveriesOf(version);
        Set<DevicePort> after = deliveries();
        return before.containsAll(after) || after.containsAll(before);
    }

    private @Nullable Flow at(String device) {
        Integer index = indexByDevice.get(device);
        return index == null ? null : flows.get(index);
    }
}
