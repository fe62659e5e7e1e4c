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
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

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

    private static final Pattern EVENT_TYPE = Pattern.compile("(node|link|port|group|source|member)\\.[a-z]+|batch");

    private final ReadOptions options;
    private final Consumer<String> warnings;
    private final List<RawGraph> graphs = new ArrayList<>();
    private final List<JsonPart> rows = new ArrayList<>();

    private JsonReader(ReadOptions options, Consumer<String> warnings) {
        this.options = options;
        this.warnings = warnings;
    }

    /** Several documents may follow each other: ONOS's devices and links, or the rows of one table. */
    public static RawGraph read(String text, ReadOptions options, Consumer<String> warnings) {
        JsonReader reader = new JsonReader(options, warnings);
        try (JsonParser parser = MAPPER.createParser(text)) {
            while (parser.nextToken() != null) {
                reader.add(new JsonPart(MAPPER.readTree(parser), ""));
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
        return reader.graph();
    }

    static RawGraph readDocument(JsonPart document, ReadOptions options, Consumer<String> warnings) {
        JsonReader reader = new JsonReader(options, warnings);
        reader.add(document);
        return reader.graph();
    }

    private void add(JsonPart document) {
        JsonPart first =
                document.json().isArray() ? new JsonPart(document.json().path(0), "") : document;
        if (EVENT_TYPE.matcher(first.get("type").json().asText()).matches()) {
            throw new InputException("holds events already; give it to replay, or post it to the service");
        }
        RawGraph graph = readFormat(document);
        List<JsonPart> own = graph == null ? JsonRows.in(document, options) : List.of();
        if (graph != null) {
            graphs.add(graph);
        } else if (!own.isEmpty() || document.json().isArray()) {
            rows.addAll(own);
            RawGraph.checkSize(rows.size());
        } else if (document.has("links") || document.has("edges")) {
            graphs.add(NodeLinkReader.read(document, options.endsByIndex(), warnings));
        } else {
            throw new InputException(
                    "is JSON or YAML, but not a list of links, the node-link form or RFC 8345, nor from"
                            + " FRR, OpenDaylight, ONOS or containerlab");
        }
    }

    private RawGraph graph() {
        if (!rows.isEmpty()) {
            graphs.add(JsonRows.read(rows, options, warnings));
        }
        return graphs.stream().reduce(RawGraph::plus).orElseThrow(() -> new InputException("is empty"));
    }

    private @Nullable RawGraph readFormat(JsonPart document) {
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
        return NodeLinkReader.recognises(document)
                ? NodeLinkReader.read(document, options.endsByIndex(), warnings)
                : null;
    }
}
