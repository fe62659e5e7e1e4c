package dev.coppice.io.topology.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.Wording;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the node-link form of NetworkX and D3, whose links either name their nodes or count them from zero. */
final class NodeLinkReader {
    private final List<Attributes> nodes;
    private final List<Attributes> links;

    private NodeLinkReader(JsonPart document) {
        nodes = document.items("nodes").stream().map(NodeLinkReader::node).toList();
        links = Stream.of("links", "edges")
                .flatMap(name -> document.list(name).stream())
                .map(NodeLinkReader::link)
                .toList();
    }

    static boolean recognises(JsonPart document) {
        List<JsonPart> links = document.items(document.has("links") ? "links" : "edges");
        return !links.isEmpty()
                && (document.has("nodes")
                        || end(links.get(0).get("source")) != null
                        || end(links.get(0).get("from")) != null);
    }

    static RawGraph read(JsonPart document, @Nullable Boolean byIndex, Consumer<String> warnings) {
        String directed = Objects.requireNonNullElse(document.get("directed").text(), "");
        // Before it named nodes by their ids, NetworkX wrote the graph's attributes as a list of pairs.
        boolean isOld = document.get("graph").json().isArray();
        return new NodeLinkReader(document).graph(directed.matches("(?i)true|1"), isOld, byIndex, warnings);
    }

    private RawGraph graph(boolean directed, boolean isOld, @Nullable Boolean byIndex, Consumer<String> warnings) {
        List<String> ends = links.stream()
                .flatMap(link -> Stream.of(link.required("source"), link.required("target")))
                .toList();
        List<String> ids = ids(ends);
        boolean counted = byIndex == null ? areCounted(ends, ids, isOld, warnings) : byIndex;
        return new RawGraph(
                "node-link JSON",
                IntStream.range(0, ids.size())
                        .mapToObj(i -> new RawGraph.Node(ids.get(i), nodes.get(i)))
                        .toList(),
                links.stream()
                        .map(link -> RawGraph.Link.edge(
                                counted ? counted(link, "source", ids) : link.required("source"),
                                counted ? counted(link, "target", ids) : link.required("target"),
                                link,
                                directed))
                        .toList());
    }

    /** The nodes' ids; failing those, their names if the links use them, and otherwise their positions. */
    private List<String> ids(List<String> ends) {
        if (nodes.stream().anyMatch(node -> node.text("id") != null)) {
            return nodes.stream().map(node -> node.required("id")).toList();
        }
        for (String key : List.of("name", "key", "label")) {
            if (!ends.stream().allMatch(this::isIndex) && nodes.stream().allMatch(node -> node.text(key) != null)) {
                return nodes.stream().map(node -> node.required(key)).toList();
            }
        }
        return IntStream.range(0, nodes.size()).mapToObj(Integer::toString).toList();
    }

    private boolean areCounted(List<String> ends, List<String> ids, boolean isOld, Consumer<String> warnings) {
        Set<String> known = new HashSet<>(ids);
        boolean someAreIds = ends.stream().anyMatch(known::contains);
        if (!someAreIds && !ids.isEmpty() && ends.stream().allMatch(end -> end.matches("\\d+"))) {
            return true;
        }
        if (!ends.stream().allMatch(this::isIndex)
                || ends.stream().allMatch(end -> ids.get(Integer.parseInt(end)).equals(end))) {
            return false;
        }
        if (isOld || !known.containsAll(ends)) {
            warnings.accept(
                    "the links' ends are read as positions in the list of nodes; if they are ids, give --ends id");
            return true;
        }
        // NetworkX lists links in the order of their sources, so the right reading shows that order.
        Map<String, Integer> positions = new HashMap<>();
        ids.forEach(id -> positions.put(id, positions.size()));
        if (!sourcesAscend(positions::get)) {
            warnings.accept(
                    "the links' ends are read as ids; if they are positions in the list of nodes, give --ends index");
        }
        return false;
    }

    private boolean sourcesAscend(Function<String, @Nullable Integer> position) {
        List<Integer> order = links.stream()
                .map(link -> position.apply(link.required("source")))
                .toList();
        return order.equals(order.stream().sorted().toList());
    }

    private boolean isIndex(String end) {
        return end.matches("\\d{1,9}") && Integer.parseInt(end) < nodes.size();
    }

    private String counted(Attributes link, String end, List<String> ids) {
        String index = link.required(end);
        if (!isIndex(index)) {
            throw link.error("%s is %s, which is not a position in the list of %s; if it is an id, give --ends id"
                    .formatted(Wording.quote(end), Wording.quote(index), Wording.count(ids.size(), "node")));
        }
        return ids.get(Integer.parseInt(index));
    }

    private static Attributes node(JsonPart node) {
        Attributes attributes = node.attributes().put("id", node.text());
        JsonNode position = node.get("pos").json();
        if (position.isArray() && position.size() >= 2) {
            attributes
                    .put("x", position.get(0).asText())
                    .put("y", position.get(1).asText());
        }
        return attributes;
    }

    private static Attributes link(JsonPart link) {
        Attributes attributes = link.attributes()
                .put("source", end(link.get(link.has("source") ? "source" : "from")))
                .put("target", end(link.get(link.has("target") ? "target" : "to")));
        link.get("reverse")
                .attributes()
                .byKey()
                .values()
                .forEach(value -> attributes.put("reverse " + value.name(), value.text()));
        return attributes;
    }

    /** Once D3 has laid a graph out, each end is the node itself. */
    private static @Nullable String end(JsonPart end) {
        return end.json().isObject() ? end.attributes().text(List.of("id", "index", "name")) : end.text();
    }
}
