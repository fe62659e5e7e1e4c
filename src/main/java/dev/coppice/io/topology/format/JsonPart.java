package dev.coppice.io.topology.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value with its place in the document. Fields are found in any letter case, with or without a YANG module's prefix. */
record JsonPart(JsonNode json, String path) {
    boolean has(String name) {
        return get(name).exists();
    }

    boolean exists() {
        return !json.isMissingNode() && !json.isNull();
    }

    JsonPart get(String name) {
        String key = Attributes.keyOf(name);
        JsonNode found = json.properties().stream()
                .filter(field -> Attributes.keyOf(withoutPrefix(field.getKey())).equals(key))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MissingNode.getInstance());
        return new JsonPart(found, path.isEmpty() ? name : path + "." + name);
    }

    /** The values in a field. A lone value counts as a list of one, as converters from XML write it. */
    List<JsonPart> items(String name) {
        return get(name).items();
    }

    List<JsonPart> items() {
        if (!exists()) {
            return List.of();
        }
        RawGraph.checkSize(json.size());
        return !json.isArray()
                ? List.of(this)
                : IntStream.range(0, json.size())
                        .mapToObj(i -> new JsonPart(json.get(i), path + "[" + i + "]"))
                        .toList();
    }

    /** The same, where each must be an object. */
    List<JsonPart> list(String name) {
        List<JsonPart> items = items(name);
        for (JsonPart item : items) {
            if (!item.json.isObject()) {
                throw new InputException(
                        item.path + ": expected an object, not " + Wording.quote(item.json.toString()));
            }
        }
        return items;
    }

    /** Null for an object or no value. A list, such as a tuple that names a node, gives its items with commas between. */
    @Nullable
    String text() {
        if (json.isArray()) {
            return json.valueStream()
                    .map(item -> item.isValueNode() ? scalar(item) : item.toString())
                    .collect(Collectors.joining(","));
        }
        return exists() && json.isValueNode() ? Attributes.tidy(scalar(json)) : null;
    }

    String requiredText() {
        String text = text();
        if (text == null || text.isEmpty()) {
            throw new InputException(path + " is missing");
        }
        return text;
    }

    Attributes attributes() {
        return addTo(new Attributes(path));
    }

    Attributes addTo(Attributes attributes) {
        json.properties()
                .forEach(field ->
                        attributes.put(withoutPrefix(field.getKey()), new JsonPart(field.getValue(), path).text()));
        return attributes;
    }

    // Pandas turns the id 7 into 7.0 wherever its column has a gap.
    private static String scalar(JsonNode value) {
        boolean whole = value.isFloatingPointNumber() && value.canConvertToLong() && value.canConvertToExactIntegral();
        return whole ? Long.toString(value.longValue()) : value.asText();
    }

    private static String withoutPrefix(String name) {
        return name.substring(name.indexOf(':') + 1);
    }
}
