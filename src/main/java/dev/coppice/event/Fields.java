package dev.coppice.event;

import static dev.coppice.text.Wording.quote;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object, read field by field. Names match in any letter case. A null is an absent field, and so is one that a
 * log shipper has added, such as {@code @timestamp}.
 */
final class Fields {
    private final Map<String, JsonNode> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final String prefix;

    /** The path says where the object stands in its event, and is empty for the event itself. */
    Fields(JsonNode json, String path) {
        prefix = path.isEmpty() ? "" : path + ".";
        if (!json.isObject()) {
            throw wrongType(path.isEmpty() ? "event" : path, "a JSON object", json);
        }
        for (Map.Entry<String, JsonNode> field : json.properties()) {
            boolean counts = !field.getValue().isNull() && !field.getKey().startsWith("@");
            if (counts && values.put(field.getKey(), field.getValue()) != null) {
                throw fault(quote(field.getKey()), "is given twice");
            }
        }
    }

    void allowOnly(List<String> names) {
        for (String name : values.keySet()) {
            if (!names.contains(name) && names.stream().noneMatch(name::equalsIgnoreCase)) {
                throw fault(quote(name), "unknown field; " + Wording.suggest(name, names));
            }
        }
    }

    @Nullable
    JsonNode get(String name) {
        return values.get(name);
    }

    boolean has(String name) {
        return get(name) != null;
    }

    String text(String name) {
        return asText(require(name), prefix + name);
    }

    @Nullable
    String optionalText(String name) {
        return has(name) ? text(name) : null;
    }

    double number(String name, double otherwise) {
        Double number = optionalNumber(name);
        return number == null ? otherwise : number;
    }

    @Nullable
    Double optionalNumber(String name) {
        JsonNode value = get(name);
        if (value != null && !value.isNumber()) {
            throw wrongType(prefix + name, "a number", value);
        }
        // Adding zero turns -0.0 into 0.0, so that equal facts are equal records.
        return value == null ? null : value.doubleValue() + 0.0;
    }

    @Nullable
    Integer optionalInteger(String name) {
        JsonNode value = get(name);
        if (value != null && !(value.canConvertToExactIntegral() && value.canConvertToInt())) {
            throw wrongType(prefix + name, "a whole number up to " + Integer.MAX_VALUE, value);
        }
        return value == null ? null : value.intValue();
    }

    Fields object(String name) {
        return new Fields(require(name), prefix + name);
    }

    List<String> texts(String name) {
        return has(name) ? list(name, Fields::asText) : List.of();
    }

    /** Reads a list with a reader that takes each element and its path. */
    <T> List<T> list(String name, BiFunction<JsonNode, String, T> reader) {
        JsonNode array = require(name);
        if (!array.isArray()) {
            throw wrongType(prefix + name, "a list", array);
        }
        List<T> elements = new ArrayList<>(array.size());
        for (JsonNode element : array) {
            elements.add(reader.apply(element, prefix + name + "[" + elements.size() + "]"));
        }
        return elements;
    }

    JsonNode require(String name) {
        JsonNode value = get(name);
        if (value == null) {
            throw fault(name, "is missing");
        }
        return value;
    }

    RejectedEventException fault(String name, String cause) {
        return new RejectedEventException(prefix + name + ": " + cause);
    }

    private static String asText(JsonNode value, String path) {
        if (!value.isTextual() && !value.isIntegralNumber()) {
            throw wrongType(path, "a string or an integer", value);
        }
        return value.asText();
    }

    private static RejectedEventException wrongType(String path, String expected, JsonNode value) {
        String found = switch (value.getNodeType()) {
            case ARRAY -> "a list";
            case OBJECT -> "an object";
            case STRING -> "the string " + quote(value.asText());
            default -> value.asText();
        };
        return new RejectedEventException(path + ": must be " + expected + ", but is " + found);
    }
}
