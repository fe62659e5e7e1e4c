package dev.coppice.controller.driver;

import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.net.VlanPort;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** What one device does with the packets of a channel that arrive in one way. With no outputs, it drops them. */
public record ForwardingEntry(EntryKey key, Set<Output> outputs) {
    public static final int NO_LABEL = 0;

    public ForwardingEntry {
        outputs = Set.copyOf(outputs);
    }

    /** An entry whose branches all carry one label. */
    public static ForwardingEntry of(
            EntryKey key, int label, Collection<String> branches, Collection<String> deliveries) {
        Set<Output> outputs = new HashSet<>();
        branches.forEach(port -> outputs.add(new Output.Branch(port, label)));
        deliveries.forEach(port -> outputs.add(new Output.Delivery(port)));
        return new ForwardingEntry(key, outputs);
    }

    /** An entry of a tree that has no labels. */
    public static ForwardingEntry plain(String device, Channel channel, String inPort, Collection<String> outs) {
        return of(new EntryKey(device, channel, new Input.Plain(inPort)), NO_LABEL, List.of(), outs);
    }

    public String device() {
        return key.device();
    }

    public Channel channel() {
        return key.channel();
    }

    public String inPort() {
        return key.input().port();
    }

    /** The label that it takes or, at a root, sets. */
    public int label() {
        for (Output output : outputs) {
            if (output instanceof Output.Branch branch) {
                return branch.label();
            }
        }
        return key.label();
    }

    /** The ports of its branches, in order. */
    public List<String> branches() {
        return ports(Output.Branch.class);
    }

    /** The ports of its deliveries in no VLAN, in order. */
    public List<String> deliveries() {
        return ports(Output.Delivery.class);
    }

    /** The ports of its deliveries in each VLAN. */
    public SortedMap<Integer, Set<String>> taggedDeliveries() {
        SortedMap<Integer, Set<String>> byVlan = new TreeMap<>();
        for (Output output : outputs) {
            if (output.vlan() != VlanPort.NO_VLAN) {
                byVlan.computeIfAbsent(output.vlan(), vlan -> new HashSet<>()).add(output.port());
            }
        }
        return byVlan;
    }

    public VlanPort outletOf(Output output) {
        return new VlanPort(key.device(), output.port(), output.vlan());
    }

    public DevicePort portOf(Output output) {
        return new DevicePort(key.device(), output.port());
    }

    public boolean drops() {
        return outputs.isEmpty();
    }

    public ForwardingEntry dropping() {
        return new ForwardingEntry(key, Set.of());
    }

    private List<String> ports(Class<? extends Output> kind) {
        return outputs.stream()
                .filter(output -> kind.isInstance(output) && output.vlan() == VlanPort.NO_VLAN)
                .map(Output::port)
                .sorted(PortNames.ORDER)
                .toList();
    }
}
