package dev.coppice.controller.openflow;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a flow does to a packet, without what one switch lists otherwise than another. */
sealed interface FlowAction {
    record Send(Set<String> ports) implements FlowAction {}

    record SetDestination(long mac) implements FlowAction {}

    record SetVlan(int vlan) implements FlowAction {}

    record PushTag() implements FlowAction {}

    record PopTag() implements FlowAction {}

    /** Anything that no flow of ours does. */
    record Foreign() implements FlowAction {}

    /** Outputs in a row make one action, since their order means nothing. */
    static void addOutputs(List<FlowAction> actions, Collection<String> ports) {
        Set<String> all = new HashSet<>(ports);
        if (!actions.isEmpty() && actions.get(actions.size() - 1) instanceof Send last) {
            all.addAll(last.ports());
            actions.remove(actions.size() - 1);
        }
        if (!all.isEmpty()) {
            actions.add(new Send(all));
        }
    }
}
