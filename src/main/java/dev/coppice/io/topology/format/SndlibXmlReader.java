package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.RawGraph;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads the nodes and links of SNDlib's XML form. */
final class SndlibXmlReader {
    private final XMLStreamReader xml;
    private final SndlibNetwork network = new SndlibNetwork();
    private boolean inPixels;

    private SndlibXmlReader(XMLStreamReader xml) {
        this.xml = xml;
    }

    /** The reader stands at the root element. */
    static RawGraph read(XMLStreamReader xml, Consumer<String> warnings) throws XMLStreamException {
        SndlibXmlReader reader = new SndlibXmlReader(xml);
        while (xml.hasNext()) {
            xml.next();
            if (xml.isStartElement()) {
                reader.start();
            }
        }
        return reader.network.graph(warnings);
    }

    private void start() throws XMLStreamException {
        switch (tag()) {
            case "unit" -> network.unit(xml.getElementText().strip());
            case "nodes" -> inPixels = "pixel".equalsIgnoreCase(xml.getAttributeValue(null, "coordinatesType"));
            case "node" -> network.addNode(entry());
            case "link" -> network.addLink(entry());
            default -> {}
        }
    }

    /** Reads to the end of a node or link. */
    private Attributes entry() throws XMLStreamException {
        Attributes entry = new Attributes("line " + xml.getLocation().getLineNumber());
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            entry.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        Deque<String> open = new ArrayDeque<>(List.of(tag()));
        while (!open.isEmpty()) {
            xml.next();
            if (xml.isEndElement()) {
                open.pop();
            } else if (xml.isStartElement()) {
                String name = nameOf(open.element(), tag());
                if (name == null) {
                    open.push(tag());
                } else {
                    entry.put(name, xml.getElementText());
                }
            }
        }
        return entry;
    }

    private @Nullable String nameOf(String parent, String tag) {
        return switch (tag) {
            case "x", "y" -> inPixels ? "pixel " + tag : tag;
            case "source", "target", "routingcost", "setupcost" -> tag;
            case "capacity" -> parent.equals("preinstalledmodule") ? SndlibNetwork.CAPACITY : null;
            case "cost" -> parent.equals("addmodule") ? SndlibNetwork.MODULE_COST : null;
            default -> null;
        };
    }

    private String tag() {
        return Attributes.keyOf(xml.getLocalName());
    }
}
