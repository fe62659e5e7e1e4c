package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.InputException;
import java.io.StringReader;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Tells the XML formats apart. It reads no DTD, so a file can neither name another nor expand itself. */
public final class XmlReader {
    private XmlReader() {}

    public static RawGraph read(String text, Consumer<String> warnings) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            // Blank lines before the declaration break the rules of XML, but harm nothing.
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text.stripLeading()));
            while (!xml.isStartElement()) {
                xml.next();
            }
            return xml.getLocalName().equalsIgnoreCase("network")
                    ? SndlibXmlReader.read(xml, warnings)
                    : GraphMlReader.read(xml);
        } catch (XMLStreamException e) {
            String place =
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ";
            throw new InputException(
                    place + "not well-formed XML: "
                            + String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", ""),
                    e);
        }
    }
}
