package dev.coppice.controller.transition;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.driver.Input;
import dev.coppice.controller.driver.Output;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.net.DevicePort;
import dev.coppice.net.VlanPort;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One tree of a plan, before it has a label. Its devices are numbered from the root, 0, with parents before children. */
final class WantedTree {
    private final List<ForwardingRule> rules;
    private final String[] devices;
    private final int[] parents;
    private final Map<String, Integer> indexByDevice = new HashMap<>();
    private final Set<VlanPort> deliveries = new HashSet<>();

    WantedTree(List<ForwardingRule> rules, DeviceView view) {
        this.rules = rules;
        devices = new String[rules.size()];
        parents = new int[rules.size()];
        for (int i = 0; i < devices.length; i++) {
            ForwardingRule rule = rules.get(i);
            String device = view.deviceOf(rule.node());
            devices[i] = device;
            if (rule.upstream() != null) {
                parents[i] = requireNonNull(
                        indexByDevice.get(view.deviceOf(rule.upstream().node())));
            }
            indexByDevice.put(device, i);
            deliveries.addAll(deliveries(i));
        }
    }

    String group() {
        return rules.get(0).plan().group();
    }

    int size() {
        return devices.length;
    }

    Set<String> devices() {
        return indexByDevice.keySet();
    }

    int indexOf(String device) {
        return requireNonNull(indexByDevice.get(device));
    }

    String device(int index) {
        return devices[index];
    }

    int parent(int index) {
        return parents[index];
    }

    /** The parent's port towards this device. */
    DevicePort upstream(int index) {
        return new DevicePort(
                devices[parents[index]],
                requireNonNull(rules.get(index).upstream()).port());
    }

    /** The far end of a port by which this tree arrives; null for any other. */
    @Nullable
    DevicePort upstreamOf(DevicePort arrival) {
        int index = indexByDevice.getOrDefault(arrival.device(), 0);
        return index > 0 && rules.get(index).in().equals(arrival.port()) ? upstream(index) : null;
    }

    EntryKey root() {
        return key(0, ForwardingEntry.NO_LABEL);
    }

    EntryKey key(int index, int label) {
        ForwardingRule rule = rules.get(index);
        return new EntryKey(
                devices[index],
                rule.channel(),
                index == 0
                        ? new Input.Plain(rule.in(), VlanPort.idOf(rule.inVlan()))
                        : new Input.Labelled(rule.in(), label));
    }

    ForwardingEntry entry(int index, int label) {
        Set<Output> outputs = new HashSet<>();
        rules.get(index).branches().forEach(port -> outputs.add(new Output.Branch(port, label)));
        deliveries(index).forEach(outlet -> outputs.add(Output.Delivery.to(outlet)));
        return new ForwardingEntry(key(index, label), outputs);
    }

    Set<VlanPort> deliveries() {
        return deliveries;
    }

    List<VlanPort> deliveries(int index) {
        return rules.get(index).deliveries().stream()
                .map(copy -> new VlanPort(devices[index], copy.port(), VlanPort.idOf(copy.vlan())))
                .toList();
    }

    /** Why the link from this device's parent carries nothing, if it does not. A newer plan is then on its way. */
    Optional<Blocker> blockerOfLink(int index, LinkMap links) {
        return index > 0 && links.down().contains(upstream(index))
                ? Optional.of(Blocker.waiting("the link at " + upstream(index) + " is down"))
                : Optional.empty();
    }

    /** Whether an installed entry with a label does nothing that this tree would not do. */
    boolean includes(ForwardingEntry installed) {
        int index = indexByDevice.getOrDefault(installed.device(), 0);
        ForwardingEntry wanted = entry(index, installed.label());
        return wanted.key().equals(installed.key()) && wanted.outputs().containsAll(installed.outputs());
    }
}
