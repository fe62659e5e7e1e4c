package dev.coppice.cli.lab;

import dev.coppice.cli.lab.LabNetwork.End;
import dev.coppice.cli.lab.LabNetwork.LabCable;
import dev.coppice.event.Action;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.io.topology.ImportedTopology;
import dev.coppice.text.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A topology as switches and cables. It keeps the file's names and costs, and its ports where they are numbers. */
public final class LabLayout {
    /** One thread of Open vSwitch carries all packets of all switches. */
    static final int MOST_SWITCHES = 60;

    static final int MOST_CABLES = 200;

    private final List<String> nodes;
    private final List<Action> actions = new ArrayList<>();
    private final Map<String, LabCable> cables = new LinkedHashMap<>();
    private final Set<End> used = new HashSet<>();

    /** Throws {@link InputException} if it is too small or too large for a lab. */
    public LabLayout(ImportedTopology topology) {
        nodes = topology.nodes().stream().map(NodeUpsert::node).toList();
        if (topology.links().isEmpty()
                || nodes.size() > MOST_SWITCHES
                || topology.links().size() > MOST_CABLES) {
            throw new InputException("a lab has 1 to %d links and up to %d nodes, but this topology has %d and %d"
                    .formatted(MOST_CABLES, MOST_SWITCHES, topology.links().size(), nodes.size()));
        }
        for (NodeUpsert node : topology.nodes()) {
            actions.add(new NodeUpsert(
                    node.node(), node.name(), node.lon(), node.lat(), LabNetwork.deviceId(device(node.node()))));
        }
        for (LinkUpsert link : topology.links()) {
            LabCable cable = new LabCable(claim(link.a(), link.aPort()), claim(link.b(), link.bPort()));
            cables.put(link.link(), cable);
            actions.add(new LinkUpsert(
                    link.link(),
                    link.a(),
                    link.b(),
                    link.cost(),
                    link.delayMs(),
                    link.capacityMbps(),
                    Integer.toString(cable.a().port()),
                    Integer.toString(cable.b().port()),
                    link.tags(),
                    link.risks(),
                    link.reverse()));
        }
    }

    public List<String> nodes() {
        return nodes;
    }

    /** By the ids of their links. */
    public Map<String, LabCable> cables() {
        return cables;
    }

    /** What tells the service of the nodes and links, and of which switch each node is. */
    public List<Action> actions() {
        return actions;
    }

    public LabNetwork build() {
        return new LabNetwork(nodes.size(), List.copyOf(cables.values()));
    }

    /** A port of the node's switch that nothing uses yet: the wished one, if it can be. */
    public End claim(String node, @Nullable String wish) {
        int port = wish != null && wish.matches("[1-9]\\d{0,3}") ? Integer.parseInt(wish) : 1;
        while (!used.add(new End(device(node), port))) {
            port++;
        }
        return new End(device(node), port);
    }

    private int device(String node) {
        return nodes.indexOf(node) + 1;
    }
}
