package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads GraphML, with nested graphs flattened. */
final class GraphMlReader {
    private record Key(String name, String domain, @Nullable String fallback) {}

    /** A node or edge whose end tag is still to come. */
    private record Open(String tag, Attributes attributes, boolean directed) {}

    private final XMLStreamReader xml;
    private final Map<String, Key> keys = new LinkedHashMap<>();
    private final Deque<Open> open = new ArrayDeque<>();
    private final RawGraph graph = new RawGraph("GraphML", new ArrayList<>(), new ArrayList<>());
    private boolean seenGraph;

    private GraphMlReader(XMLStreamReader xml) {
        this.xml = xml;
    }

    /** The reader stands at the root element. */
    static RawGraph read(XMLStreamReader xml) throws XMLStreamException {
        return new GraphMlReader(xml).readAll();
    }

    private RawGraph readAll() throws XMLStreamException {
        for (int event = xml.getEventType(); xml.hasNext(); event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                start(xml.getLocalName());
            } else if (event == XMLStreamConstants.END_ELEMENT
                    && !open.isEmpty()
                    && open.element().tag().equals(xml.getLocalName())) {
                finish(open.pop());
            }
        }
        if (!seenGraph) {
            throw new InputException("is XML, but not GraphML or SNDlib: it has no <graph>");
        }
        return graph;
    }

    private void start(String tag) throws XMLStreamException {
        Attributes own = new Attributes("line " + xml.getLocation().getLineNumber());
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            own.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        switch (tag) {
            case "key" ->
                keys.put(
                        own.required("id"),
                        new Key(
                                nameOfKey(own),
                                Objects.requireNonNullElse(own.text("for"), "all"),
                                content("default")));
            case "graph" -> {
                if (seenGraph && open.isEmpty()) {
                    throw own.error("a second graph starts here; the file must hold one");
                }
                seenGraph = true;
                open.push(new Open(tag, own, "directed".equalsIgnoreCase(own.text("edgedefault"))));
            }
            case "node", "edge" -> {
                String directed = own.text("directed");
                boolean inherited = !open.isEmpty() && open.element().directed();
                open.push(new Open(tag, own, directed == null ? inherited : directed.matches("(?i)true|1")));
            }
            case "data" -> {
                Key key = keys.get(own.required("key"));
                String value =
                        content(!open.isEmpty() && open.element().tag().equals("edge") ? "EdgeLabel" : "NodeLabel");
                if (!open.isEmpty()) {
                    open.element().attributes().put(key == null ? own.required("key") : key.name(), value);
                }
            }
            case "hyperedge" -> throw own.error("a hyperedge is not a link; give it a node of its own");
            default -> {}
        }
    }

    private static String nameOfKey(Attributes key) {
        String drawn = Objects.requireNonNullElse(key.text("yfilestype"), "");
        String otherwise = drawn.matches("(node|edge)graphics") ? "label" : key.required("id");
        return Objects.requireNonNullElse(key.text("attrname"), otherwise);
    }

    /** Reads to the end of an element. Returns the text of one kind of descendant, or its own if it has no children. */
    private @Nullable String content(String descendant) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        String found = null;
        boolean plain = true;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                plain = false;
                text.setLength(xml.getLocalName().equals(descendant) ? 0 : text.length());
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                found = found == null && xml.getLocalName().equals(descendant) ? text.toString() : found;
            } else if (xml.isCharacters() || event == XMLStreamConstants.CDATA) {
                text.append(xml.getText());
            }
        }
        return plain ? text.toString() : found;
    }

    private void finish(Open element) {
        RawGraph.checkSize(graph.nodes().size() + graph.links().size());
        Attributes attributes = element.attributes();
        for (Key key : keys.values()) {
            if (key.domain().equals(element.tag()) || key.domain().equals("all")) {
                attributes.put(key.name(), key.fallback());
            }
        }
        if (element.tag().equals("node")) {
            graph.nodes().add(new RawGraph.Node(attributes.required("id"), attributes));
        } else if (element.tag().equals("edge")) {
            graph.links().add(RawGraph.Link.edge(attributes, element.directed()));
        }
    }
}
