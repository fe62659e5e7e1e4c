package dev.coppice.io.topology;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.event.TopologyAction;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.text.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A network's nodes and links, as a file or a running service has them.
 *
 * @param unstated by the ids of links, the fields that hold a default since the file leaves them open
 */
public record ImportedTopology(
        List<NodeUpsert> nodes,
        List<LinkUpsert> links,
        Map<String, ElementState> nodeStates,
        Map<String, ElementState> linkStates,
        Map<String, Set<LinkField>> unstated) {
    public static final ImportedTopology EMPTY =
            new ImportedTopology(List.of(), List.of(), Map.of(), Map.of(), Map.of());

    public ImportedTopology {
        nodes = List.copyOf(nodes);
        links = List.copyOf(links);
        nodeStates = Map.copyOf(nodeStates);
        linkStates = Map.copyOf(linkStates);
        unstated = Map.copyOf(unstated);
    }

    /** Reads what the service answers about a network. Empty if it is not such an answer. */
    public static Optional<ImportedTopology> ofAnswer(String json) {
        try {
            JsonNode state = Json.MAPPER.readTree(json);
            if (!state.path("nodes").isArray() || !state.path("links").isArray()) {
                return Optional.empty();
            }
            List<NodeUpsert> nodes = new ArrayList<>();
            List<LinkUpsert> links = new ArrayList<>();
            for (JsonNode node : state.path("nodes")) {
                nodes.add(Json.MAPPER.treeToValue(node, NodeUpsert.class));
            }
            for (JsonNode link : state.path("links")) {
                link.withArrayProperty("tags");
                link.withArrayProperty("risks");
                links.add(Json.MAPPER.treeToValue(link, LinkUpsert.class));
            }
            return Optional.of(new ImportedTopology(
                    nodes, links, states(state.path("nodes"), "node"), states(state.path("links"), "link"), Map.of()));
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    /** The actions that build this topology from nothing. */
    public List<TopologyAction> actions() {
        return changesFrom(EMPTY).actions();
    }

    /** What turns another topology into this one, removing the nodes and links that this one lacks. */
    public Difference changesFrom(ImportedTopology current) {
        return changesFrom(current, Difference.Missing.REMOVE, Difference.Unstated.KEEP);
    }

    public Difference changesFrom(
            ImportedTopology current, Difference.Missing missing, Difference.Unstated attributes) {
        return new Comparison(current, this, attributes).difference(missing);
    }

    private static Map<String, ElementState> states(JsonNode items, String idField) {
        Map<String, ElementState> states = new HashMap<>();
        items.forEach(item -> states.put(
                item.path(idField).asText(),
                new ElementState(
                        item.path("up").asBoolean(true), item.path("drained").asBoolean(false))));
        return states;
    }
}
