package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.driver.Output;
import dev.coppice.controller.flow.MacRewrite;
import dev.coppice.net.MacAddresses;
import dev.coppice.net.VlanPort;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of the flows that make up an entry. Most entries have only their main one. OpenFlow has no action that sets a tag
 * whether or not there is one, so an entry that delivers in a VLAN has a second flow for tagged packets. A source in no VLAN
 * always has all three, whose counters show whether it sends in one after all.
 */
record EntryFlow(EntryKey key, Variant variant) {
    /** Each wins over those before it. */
    enum Variant {
        MAIN(0),
        TAGGED(2),
        PRIORITY_TAGGED(4);

        /** In steps of 2, since a channel's flow for any source lies 1 below. */
        final int precedence;

        Variant(int precedence) {
            this.precedence = precedence;
        }
    }

    /** A source's own VLAN comes before all of those. */
    private static final int OWN_VLAN_PRECEDENCE = 6;

    /** The main one first. */
    static List<EntryFlow> allOf(@Nullable ForwardingEntry entry) {
        if (entry == null) {
            return List.of();
        }
        EntryKey key = entry.key();
        int count;
        if (key.isPlain()) {
            count = key.vlan() == VlanPort.NO_VLAN ? 3 : 1;
        } else {
            count = entry.taggedDeliveries().isEmpty() ? 1 : 2;
        }
        return Stream.of(Variant.values())
                .limit(count)
                .map(variant -> new EntryFlow(key, variant))
                .toList();
    }

    boolean isMain() {
        return variant == Variant.MAIN;
    }

    int priority() {
        return key.channel().priority() + (key.vlan() == VlanPort.NO_VLAN ? variant.precedence : OWN_VLAN_PRECEDENCE);
    }

    long matchedMac() {
        return key.isPlain() ? MacAddresses.ofGroup(key.address()) : MacRewrite.macOf(key.label());
    }

    List<FlowAction> actionsFor(ForwardingEntry entry) {
        List<FlowAction> actions = new ArrayList<>();
        if (key.vlan() != VlanPort.NO_VLAN && !entry.drops()) {
            actions.add(new FlowAction.PopTag());
        }
        MacRewrite rewrite = MacRewrite.of(entry);
        FlowAction.addOutputs(actions, rewrite.outputsBefore());
        Optional.ofNullable(rewrite.rewritten()).ifPresent(mac -> actions.add(new FlowAction.SetDestination(mac)));
        FlowAction.addOutputs(actions, rewrite.outputsAfter());
        SortedMap<Integer, Set<String>> tagged = entry.taggedDeliveries();
        if (!tagged.isEmpty()
                && MacRewrite.isLabel(Objects.requireNonNullElse(rewrite.rewritten(), rewrite.matched()))) {
            actions.add(new FlowAction.SetDestination(MacAddresses.ofGroup(key.address())));
        }
        if (!tagged.isEmpty() && isMain()) {
            actions.add(new FlowAction.PushTag());
        }
        tagged.forEach((vlan, ports) -> {
            actions.add(new FlowAction.SetVlan(vlan));
            FlowAction.addOutputs(actions, ports);
        });
        return actions;
    }

    /** The entry whose main flow has these actions. One that somebody has changed comes back as dropping, and so is rewritten. */
    ForwardingEntry entryWith(List<FlowAction> actions) {
        Set<Output> outputs = new HashSet<>();
        long mac = matchedMac();
        int vlan = VlanPort.NO_VLAN;
        for (FlowAction action : actions) {
            if (action instanceof FlowAction.SetDestination set) {
                mac = set.mac();
            } else if (action instanceof FlowAction.SetVlan set) {
                vlan = set.vlan();
            } else if (action instanceof FlowAction.Send send) {
                for (String port : send.ports()) {
                    outputs.add(
                            MacRewrite.isLabel(mac)
                                    ? new Output.Branch(port, (int) mac)
                                    : new Output.Delivery(port, vlan));
                }
            }
        }
        ForwardingEntry entry = new ForwardingEntry(key, outputs);
        return actionsFor(entry).equals(actions) ? entry : entry.dropping();
    }
}
