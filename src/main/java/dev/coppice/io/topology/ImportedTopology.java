package dev.coppice.io.topology;

import dev.coppice.event.TopologyAction;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import java.util.List;
import java.util.Map;

/**
 * A network's nodes and links, as a file or a running service has them.
 *
 * @param nodesUp whether each node is up, where that is known
 * @param linksUp the same for links
 */
public record ImportedTopology(
        List<NodeUpsert> nodes, List<LinkUpsert> links, Map<String, Boolean> nodesUp, Map<String, Boolean> linksUp) {
    public static final ImportedTopology EMPTY = new ImportedTopology(List.of(), List.of(), Map.of(), Map.of());

    public ImportedTopology {
        nodes = List.copyOf(nodes);
        links = List.copyOf(links);
        nodesUp = Map.copyOf(nodesUp);
        linksUp = Map.copyOf(linksUp);
    }

    /** The actions that build this topology from nothing. */
    public List<TopologyAction> actions() {
        return changesFrom(EMPTY).actions();
    }

    /** What turns another topology into this one. Whatever is down there stays down, unless this one says that it is up. */
    public Difference changesFrom(ImportedTopology current) {
        return Difference.between(current, this);
    }
}
