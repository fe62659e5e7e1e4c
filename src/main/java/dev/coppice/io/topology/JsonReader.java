package dev.coppice.io.topology;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.coppice.io.text.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the JSON formats apart, and reads NetworkX's node-link form itself. */
final class JsonReader {
    // Python writes NaN, and people who edit by hand leave comments and commas.
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private JsonReader() {}

    /** Several documents may follow each other, as ONOS's devices and links do when saved to one file. */
    static RawGraph read(String text, @Nullable String layer, Consumer<String> warnings) {
        RawGraph graph = null;
        try (JsonParser parser = MAPPER.createParser(text)) {
            while (parser.nextToken() != null) {
                RawGraph next = readDocument(new JsonPart(MAPPER.readTree(parser), ""), layer, warnings);
                graph = graph == null ? next : graph.plus(next);
            }
        } catch (JsonProcessingException e) {
            String place =
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ";
            throw new InputException(
                    place + "not JSON: "
                            + e.getOriginalMessage()
                                    .replaceFirst("(?s)( \\(start marker|: was expecting \\(|, from `).*", "")
                                    .replaceAll("\\p{Cc}", " "),
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (graph == null) {
            throw new InputException("is empty");
        }
        return graph;
    }

    private static RawGraph readDocument(JsonPart document, @Nullable String layer, Consumer<String> warnings) {
        if (IetfReader.recognises(document)) {
            return IetfReader.read(document, layer, warnings);
        }
        if (OnosReader.recognises(document)) {
            return OnosReader.read(document, warnings);
        }
        if (document.has("links") || document.has("edges")) {
            return readNodeLink(document);
        }
        throw new InputException(
                document.has("type") && document.has("network")
                        ? "holds events already; give it to replay, or post it to the service"
                        : "is JSON, but not NetworkX's node-link form, ONOS's links or devices, or RFC 8345");
    }

    private static RawGraph readNodeLink(JsonPart document) {
        boolean directed = "true".equalsIgnoreCase(document.get("directed").text())
                || "1".equals(document.get("directed").text());
        List<RawGraph.Node> nodes = new ArrayList<>();
        List<JsonPart> listed = document.list("nodes");
        boolean hasIds = listed.stream().anyMatch(node -> node.has("id"));
        for (JsonPart node : listed) {
            Attributes attributes = node.attributes();
            JsonNode position = node.get("pos").json();
            if (position.isArray() && position.size() >= 2) {
                attributes
                        .put("x", position.get(0).asText())
                        .put("y", position.get(1).asText());
            }
            // Older files have no ids, and their links count the nodes from zero.
            nodes.add(new RawGraph.Node(
                    hasIds ? attributes.required("id") : Integer.toString(nodes.size()), null, attributes));
        }
        List<RawGraph.Link> links = Stream.of("links", "edges")
                .flatMap(name -> document.list(name).stream())
                .map(link -> RawGraph.Link.edge(link.attributes(), directed))
                .toList();
        return new RawGraph("node-link JSON", nodes, links);
    }
}
