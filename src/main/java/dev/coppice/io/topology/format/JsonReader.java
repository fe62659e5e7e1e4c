package dev.coppice.io.topology.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.text.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** Tells the JSON formats apart. */
public final class JsonReader {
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
    public static RawGraph read(String text, ReadOptions options, Consumer<String> warnings) {
        RawGraph graph = null;
        try (JsonParser parser = MAPPER.createParser(text)) {
            while (parser.nextToken() != null) {
                RawGraph next = readDocument(new JsonPart(MAPPER.readTree(parser), ""), options, warnings);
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

    static RawGraph readDocument(JsonPart document, ReadOptions options, Consumer<String> warnings) {
        if (FrrReader.recognises(document)) {
            return FrrReader.read(document, options.layer(), warnings);
        }
        if (ContainerlabReader.recognises(document)) {
            return ContainerlabReader.read(document, warnings);
        }
        if (OpenDaylightReader.recognises(document)) {
            return OpenDaylightReader.read(document, options.layer(), warnings);
        }
        if (IetfReader.recognises(document)) {
            return IetfReader.read(document, options.layer(), warnings);
        }
        if (OnosReader.recognises(document)) {
            return OnosReader.read(document, warnings);
        }
        if (document.has("links") || document.has("edges")) {
            return NodeLinkReader.read(document, options.endsByIndex(), warnings);
        }
        throw new InputException(
                document.has("type") && document.has("network")
                        ? "holds events already; give it to replay, or post it to the service"
                        : "is JSON or YAML, but not the node-link form or RFC 8345, nor from FRR, OpenDaylight, ONOS or containerlab");
    }
}
