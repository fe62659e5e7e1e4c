package dev.coppice.io.topology;

import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.RejectedEventException;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives a file's nodes and links their meaning, and checks that each makes a valid event. */
final class Assembly {
    private static final Pattern DEVICE = Pattern.compile("(?i)of:\\p{XDigit}{16}");

    private final ReadOptions options;
    private final Consumer<String> warnings;
    private final States states;
    private final Map<String, NodeUpsert> nodes = new LinkedHashMap<>();
    private final List<LinkUpsert> links = new ArrayList<>();
    private final Map<String, ElementState> nodeStates = new HashMap<>();
    private final Map<String, ElementState> linkStates = new HashMap<>();
    private final Map<String, Set<LinkField>> unstated = new HashMap<>();

    Assembly(ReadOptions options, Consumer<String> warnings) {
        this.options = options;
        this.warnings = warnings;
        this.states = new States(options.states());
    }

    TopologyFile assemble(RawGraph graph) {
        // Taken at its word, such a file would remove every link from a running network.
        if (graph.links().isEmpty()) {
            throw new InputException("has no links"
                    + (graph.format().startsWith("ONOS")
                            ? "; give the file of links together with that of devices"
                            : ""));
        }
        Positions positions = new Positions(graph.nodes());
        graph.nodes().forEach(node -> addNode(node, positions));
        Mentions loops = new Mentions();
        graph.links().stream()
                .filter(Assembly::isLoop)
                .forEach(link -> loops.add(link.attributes().place()));
        loops.report("self-loops are dropped", warnings);
        List<Directions.Both> kept = graph.links().stream()
                .filter(link -> !isLoop(link))
                .map(new Directions(options.cost())::split)
                .toList();
        Measures measures = new Measures(options.units());
        List<Attributes> measured = kept.stream()
                .flatMap(link -> Stream.of(link.forth(), link.back()))
                .filter(Objects::nonNull)
                .toList();
        Costs costs = new Costs(measured, options.cost(), positions, measures);
        List<Cable> cables = kept.stream()
                .map(new CableReader(costs, measures, states, positions, options.msPerKm())::read)
                .toList();
        cables = Pairing.join(addMissingEnds(graph, FarPorts.named(cables, warnings)), warnings);
        addLinks(cables, costs.assumeFor(cables, warnings));
        measures.report(warnings);
        states.report(warnings);
        if (options.msPerKm() != null) {
            Mentions lacking = new Mentions();
            cables.stream()
                    .filter(cable -> cable.forth().delayMs() == null)
                    .forEach(cable -> lacking.add(cable.place()));
            lacking.report("links with neither a length nor coordinates get no delay", warnings);
        }
        return new TopologyFile(
                new ImportedTopology(List.copyOf(nodes.values()), links, nodeStates, linkStates, unstated),
                graph.format(),
                costs.basis());
    }

    private static boolean isLoop(RawGraph.Link link) {
        return link.from().equals(link.to());
    }

    private void addNode(RawGraph.Node node, Positions positions) {
        Positions.Position at = positions.onGlobe(node.id());
        String device = node.attributes().text("device");
        NodeUpsert upsert = new NodeUpsert(
                node.id(),
                node.attributes().text(Names.NODE_NAME),
                at == null ? null : at.x(),
                at == null ? null : at.y(),
                device != null && DEVICE.matcher(device).matches() ? device.toLowerCase(Locale.ROOT) : null);
        if (nodes.put(node.id(), checked(upsert, node.attributes().place())) != null) {
            throw node.attributes().error("a second node has the id " + Wording.quote(node.id()));
        }
        nodeStates.put(node.id(), states.ofNode(node.attributes()));
    }

    /** Returns the links, with one name for each node. */
    private List<Cable> addMissingEnds(RawGraph graph, List<Cable> cables) {
        Map<String, String> unlisted = new LinkedHashMap<>();
        for (RawGraph.Link link : graph.links()) {
            Stream.of(link.from(), link.to())
                    .filter(end -> !nodes.containsKey(end))
                    .forEach(end -> unlisted.putIfAbsent(end, link.attributes().place()));
        }
        boolean isList = graph.nodes().isEmpty();
        Map<String, String> names =
                isList && NodeSpellings.hasAlike(unlisted.keySet()) ? NodeSpellings.proven(cables) : Map.of();
        Mentions merged = new Mentions();
        names.forEach((other, name) -> merged.add(Wording.quote(other) + " is " + Wording.quote(name)));
        merged.report("rows for the two ends of one cable show that", warnings);
        unlisted.keySet().removeAll(names.keySet());
        Mentions added = new Mentions();
        unlisted.forEach((node, place) -> {
            nodes.put(node, checked(new NodeUpsert(node), place));
            added.add(Wording.quote(node));
        });
        if (isList) {
            NodeSpellings.warnOfAlike(nodes.keySet(), warnings);
        } else {
            added.report("ends of links that are not among the nodes are added", warnings);
        }
        return cables.stream()
                .map(cable -> cable.endingAt(new Cable.End(
                        names.getOrDefault(cable.b().node(), cable.b().node()),
                        cable.b().port())))
                .toList();
    }

    private void addLinks(List<Cable> cables, double assumedCost) {
        Map<String, String> givenAt = new HashMap<>();
        for (Cable cable : cables) {
            String earlier = cable.givenId() == null ? null : givenAt.put(cable.givenId(), cable.place());
            if (earlier != null) {
                throw new InputException(cable.place() + ": the link has the same id as that at " + earlier);
            }
        }
        LinkIds ids = new LinkIds(givenAt.keySet());
        // A file that lists tags or risks for some links says that the others have none.
        Set<LinkField> listed = EnumSet.of(LinkField.TAGS, LinkField.RISKS);
        listed.removeIf(
                field -> cables.stream().allMatch(cable -> cable.unstated().contains(field)));
        for (Cable cable : cables) {
            LinkUpsert link = cable.toUpsert(assumedCost, options.defaultCapacityMbps());
            String id = cable.givenId() == null ? ids.next(link) : cable.givenId();
            links.add(checked(LinkIds.copy(link, id), cable.place()));
            linkStates.put(id, cable.state());
            Set<LinkField> open = cable.unstated();
            open.removeAll(listed);
            unstated.put(id, open);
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
