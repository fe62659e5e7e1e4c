package dev.coppice.io.topology;

import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.RejectedEventException;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.io.text.InputException;
import dev.coppice.io.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives a file's nodes and links their meaning, and checks that each makes a valid event. */
final class Assembly {
    private final Consumer<String> warnings;
    private final Map<String, NodeUpsert> nodes = new LinkedHashMap<>();
    private final List<LinkUpsert> links = new ArrayList<>();
    private final Map<String, Boolean> nodesUp = new HashMap<>();
    private final Map<String, Boolean> linksUp = new HashMap<>();

    Assembly(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    TopologyFile assemble(RawGraph graph, @Nullable String costAttribute) {
        // Taken at its word, such a file would remove every link from a running network.
        if (graph.links().isEmpty()) {
            throw new InputException("has no links"
                    + (graph.format().startsWith("ONOS")
                            ? "; give the file of links together with that of devices"
                            : ""));
        }
        Positions positions = new Positions(graph.nodes());
        graph.nodes().forEach(node -> addNode(node, positions));
        addMissingEnds(graph);
        Mentions loops = new Mentions();
        graph.links().stream()
                .filter(Assembly::isLoop)
                .forEach(link -> loops.add(link.attributes().place()));
        loops.report("self-loops are dropped", warnings);
        List<RawGraph.Link> kept =
                graph.links().stream().filter(link -> !isLoop(link)).toList();
        Costs costs = Costs.choose(kept, positions, costAttribute, warnings);
        addLinks(Pairing.join(
                kept.stream().map(link -> Cable.of(link, costs.of(link))).toList(), warnings));
        return new TopologyFile(
                new ImportedTopology(List.copyOf(nodes.values()), links, nodesUp, linksUp),
                graph.format(),
                costs.basis());
    }

    private static boolean isLoop(RawGraph.Link link) {
        return link.from().equals(link.to());
    }

    private void addNode(RawGraph.Node node, Positions positions) {
        Positions.Position at = positions.onGlobe(node.id());
        NodeUpsert upsert = new NodeUpsert(
                node.id(),
                node.attributes().text(Names.NODE_NAME),
                at == null ? null : at.x(),
                at == null ? null : at.y());
        if (nodes.put(node.id(), checked(upsert, node.attributes().place())) != null) {
            throw node.attributes().error("a second node has the id " + Wording.quote(node.id()));
        }
        if (node.up() != null) {
            nodesUp.put(node.id(), node.up());
        }
    }

    private void addMissingEnds(RawGraph graph) {
        Mentions unlisted = new Mentions();
        for (RawGraph.Link link : graph.links()) {
            for (String end : List.of(link.from(), link.to())) {
                if (!nodes.containsKey(end)) {
                    nodes.put(
                            end, checked(new NodeUpsert(end), link.attributes().place()));
                    unlisted.add(Wording.quote(end));
                }
            }
        }
        if (!graph.nodes().isEmpty()) {
            unlisted.report("ends of links that are not among the nodes are added", warnings);
            return;
        }
        Map<String, String> spellings = new HashMap<>();
        Mentions alike = new Mentions();
        for (String node : nodes.keySet()) {
            String other = spellings.putIfAbsent(node.toLowerCase(Locale.ROOT), node);
            if (other != null) {
                alike.add(Wording.quote(other) + " and " + Wording.quote(node));
            }
        }
        alike.report("ids that differ only in letter case are different nodes", warnings);
    }

    private void addLinks(List<Cable> cables) {
        Map<String, String> givenAt = new HashMap<>();
        for (Cable cable : cables) {
            String earlier = cable.givenId() == null ? null : givenAt.put(cable.givenId(), cable.place());
            if (earlier != null) {
                throw new InputException(cable.place() + ": the link has the same id as that at " + earlier);
            }
        }
        LinkIds ids = new LinkIds(givenAt.keySet());
        for (Cable cable : cables) {
            String id = cable.givenId() == null ? ids.next(cable.link()) : cable.givenId();
            links.add(checked(LinkIds.renamed(cable.link(), id), cable.place()));
            if (cable.up() != null) {
                linksUp.put(id, cable.up());
            }
        }
    }

    private static <A extends Action> A checked(A action, String place) {
        try {
            new Event("any", action);
            return action;
        } catch (RejectedEventException e) {
            throw new InputException(place + ": " + e.getMessage(), e);
        }
    }
}
