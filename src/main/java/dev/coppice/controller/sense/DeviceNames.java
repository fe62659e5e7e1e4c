package dev.coppice.controller.sense;

import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which node is which device: the node that names the device, or failing that the node with the device's id. */
public record DeviceNames(Map<String, String> deviceByNode, Map<String, String> nodeByDevice) {
    /** For a node whose device belongs to another. No target has it. */
    private static final String NO_DEVICE = "";

    public static DeviceNames of(Collection<NodeUpsert> nodes) {
        Map<String, String> devices = new HashMap<>();
        Map<String, String> owners = new HashMap<>();
        for (NodeUpsert node : nodes) {
            if (node.device() != null) {
                String device = node.device().matches("(?i)of:\\p{XDigit}{16}")
                        ? node.device().toLowerCase(Locale.ROOT)
                        : node.device();
                devices.put(node.node(), device);
                owners.merge(device, node.node(), (one, other) -> one.compareTo(other) < 0 ? one : other);
            }
        }
        return new DeviceNames(devices, owners);
    }

    public String deviceOf(String node) {
        return isDisplaced(node) ? NO_DEVICE : claimedBy(node);
    }

    /** Empty if the only candidate stands for another device. */
    public Optional<String> nodeOf(String device) {
        return Optional.ofNullable(nodeByDevice.getOrDefault(device, deviceByNode.containsKey(device) ? null : device));
    }

    /** Spells the ports of nodes as those of their devices are spelled. */
    public PortNames ofNodes(PortNames ofDevices) {
        return (node, port) -> ofDevices.spell(deviceOf(node), port);
    }

    /** Empty if there is no such port, or it is none of these devices' business. */
    public Optional<DevicePort> portOf(String node, @Nullable String port, PortNames ofDevices) {
        return ofDevices.trySpell(deviceOf(node), port).map(spelled -> new DevicePort(deviceOf(node), spelled));
    }

    /** The device that a node would be, if no other node had a better claim. */
    String claimedBy(String node) {
        return deviceByNode.getOrDefault(node, node);
    }

    boolean isDisplaced(String node) {
        return !nodeByDevice.getOrDefault(claimedBy(node), node).equals(node);
    }
}
