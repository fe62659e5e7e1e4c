package dev.coppice.io.topology.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.EndColumn;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.io.topology.raw.Titles;
import dev.coppice.io.topology.table.TableReader;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads JSON that is a table: a list of objects, each a row. The fields of an inner object are columns too. */
final class JsonRows {
    private static final int DEEPEST_LIST = 3;
    private static final int LONGEST_PREFIX = 80;
    private static final int MOST_CELLS = 16_000_000;

    private JsonRows() {}

    /**
     * The rows of a document that is a list or a single row, or that wraps one list of links as an API's answer does.
     * Empty for any other.
     */
    static List<JsonPart> in(JsonPart document, ReadOptions options) {
        if (!document.json().isArray() && isLink(document, options)) {
            return List.of(document);
        }
        List<JsonPart> lists = new ArrayList<>();
        findLists(document, options, 0, lists);
        if (lists.size() > 1 || lists.stream().anyMatch(list -> Titles.isOfDemands(list.path()))) {
            List<JsonPart> named = lists.stream()
                    .filter(list -> list.path().equals(options.layer()))
                    .toList();
            if (named.size() != 1 && lists.size() == 1) {
                throw new InputException(("has ends of links only in %s, which seems to hold demands; name the links'"
                                + " columns with --columns, or take that list with --layer")
                        .formatted(Wording.quote(lists.get(0).path())));
            }
            if (named.size() != 1) {
                throw new InputException("has the lists %s; say which holds the links with --layer"
                        .formatted(lists.stream()
                                .limit(12)
                                .map(list -> Wording.quote(list.path()))
                                .collect(Collectors.joining(", "))));
            }
            return named.get(0).items();
        }
        return lists.isEmpty()
                ? (document.json().isArray() ? document.items() : List.of())
                : lists.get(0).items();
    }

    static RawGraph read(List<JsonPart> rows, ReadOptions options, Consumer<String> warnings) {
        Map<String, Integer> positions = new HashMap<>();
        List<String> columns = new ArrayList<>();
        List<List<String>> table = new ArrayList<>();
        long size = 0;
        for (JsonPart row : rows) {
            if (!row.json().isObject()) {
                throw new InputException("row " + (table.size() + 1) + ": expected an object, not "
                        + Wording.quote(row.json().toString()));
            }
            List<String> cells = new ArrayList<>();
            cells(row).forEach((name, text) -> {
                int column = positions.computeIfAbsent(Attributes.keyOf(name), key -> {
                    columns.add(name);
                    return columns.size() - 1;
                });
                cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
                cells.set(column, text);
            });
            table.add(cells);
            size += columns.size();
            if (size > MOST_CELLS) {
                throw new InputException("is over the limit of " + MOST_CELLS / 1_000_000 + " million cells");
            }
        }
        if (columns.size() < 2) {
            throw new InputException("is a list, but its items do not have two fields for the ends of a link");
        }
        return TableReader.readList("a JSON table", columns, table, options, warnings);
    }

    private static void findLists(JsonPart part, ReadOptions options, int depth, List<JsonPart> found) {
        JsonNode json = part.json();
        if (json.isArray() && isLink(new JsonPart(json.path(0), ""), options)) {
            found.add(part);
        } else if (json.isArray() && json.size() == 1 && depth < DEEPEST_LIST) {
            findLists(new JsonPart(json.get(0), part.path()), options, depth + 1, found);
        } else if (depth < DEEPEST_LIST) {
            json.forEachEntry((name, value) -> findLists(new JsonPart(value, name), options, depth + 1, found));
        }
    }

    private static boolean isLink(JsonPart row, ReadOptions options) {
        return TableReader.namesEnds(List.copyOf(cells(row).keySet()), options);
    }

    private static Map<String, String> cells(JsonPart row) {
        Map<String, String> cells = new LinkedHashMap<>();
        row.json().forEachEntry((name, value) -> {
            if (value.isObject() && name.length() <= LONGEST_PREFIX) {
                String prefix = prefix(name, value);
                value.forEachEntry((inner, innerValue) -> cells.putIfAbsent(prefix + inner, text(innerValue)));
            } else {
                cells.put(Attributes.tidy(name), text(value));
            }
        });
        return cells;
    }

    /** Within "node1" or "Remote_Interface", the fields "hostname" and "interface" are those of that end. */
    private static String prefix(String name, JsonNode object) {
        EndColumn end = EndColumn.of(Attributes.keyOf(name));
        if (end == null
                || object.properties().stream()
                        .noneMatch(field -> EndColumn.of(Attributes.keyOf(field.getKey())) != null)) {
            return name + ".";
        }
        return end.side() == EndColumn.Side.SECOND ? "b." : "a.";
    }

    private static String text(JsonNode value) {
        return Attributes.tidy(Objects.requireNonNullElse(new JsonPart(value, "").text(), ""));
    }
}
