package dev.coppice.io.topology;

import dev.coppice.event.TopologyAction;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.io.topology.raw.ElementState;
import java.util.List;
import java.util.Map;

/**
 * A network's nodes and links, as a file or a running service has them.
 *
 * @param statesRisks whether a link without risks has none, as opposed to none that are known here
 */
public record ImportedTopology(
        List<NodeUpsert> nodes,
        List<LinkUpsert> links,
        Map<String, ElementState> nodeStates,
        Map<String, ElementState> linkStates,
        boolean statesRisks) {
    public static final ImportedTopology EMPTY = new ImportedTopology(List.of(), List.of(), Map.of(), Map.of(), false);

    public ImportedTopology {
        nodes = List.copyOf(nodes);
        links = List.copyOf(links);
        nodeStates = Map.copyOf(nodeStates);
        linkStates = Map.copyOf(linkStates);
    }

    /** The actions that build this topology from nothing. */
    public List<TopologyAction> actions() {
        return changesFrom(EMPTY).actions();
    }

    /** What turns another topology into this one, removing what this one lacks. */
    public Difference changesFrom(ImportedTopology current) {
        return changesFrom(current, Difference.Missing.REMOVE);
    }

    /** States, devices and risks of which this topology says nothing stay as they are. */
    public Difference changesFrom(ImportedTopology current, Difference.Missing missing) {
        return new Comparison(current, this).difference(missing);
    }
}
