package dev.coppice.controller.device;

import dev.coppice.net.Channel;
import java.util.Set;

/**
 * What one device does with the packets of a channel that arrive on one port.
 *
 * @param ingress whether it takes packets as their source sent them; otherwise it takes those that carry its label
 * @param label names one version of one tree; {@link #NO_LABEL} in a flow that neither takes nor sends labelled packets
 * @param branches the ports by which packets leave with the label
 * @param deliveries the ports by which they leave as their source sent them
 */
public record Flow(
        String device,
        Channel channel,
        String inPort,
        boolean ingress,
        int label,
        Set<String> branches,
        Set<String> deliveries) {
    public static final int NO_LABEL = 0;

    /** What the flow matches. A device has one flow at most for each. */
    public record Key(String device, Channel channel, String inPort, int label) {}

    public Flow {
        branches = Set.copyOf(branches);
        deliveries = Set.copyOf(deliveries);
        label = ingress && branches.isEmpty() ? NO_LABEL : label;
    }

    /** A flow of a tree that has no labels. */
    public static Flow unlabelled(String device, Channel channel, String inPort, Set<String> outs) {
        return new Flow(device, channel, inPort, true, NO_LABEL, Set.of(), outs);
    }

    public Key key() {
        return new Key(device, channel, inPort, ingress ? NO_LABEL : label);
    }

    public boolean drops() {
        return branches.isEmpty() && deliveries.isEmpty();
    }

    public Flow withOutputs(Set<String> newBranches, Set<String> newDeliveries) {
        return new Flow(device, channel, inPort, ingress, label, newBranches, newDeliveries);
    }
}
