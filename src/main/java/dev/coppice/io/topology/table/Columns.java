package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.DirectedName;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.io.topology.raw.EndColumn;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.io.topology.raw.Titles;
import dev.coppice.io.topology.table.Table.Row;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The attribute that each column of a list becomes.
 *
 * @param attributes a name for each column; empty for the two nodes and their ports, and for a column that another has displaced
 * @param numeric the columns that hold measures
 */
record Columns(List<String> attributes, List<Integer> numeric) {
    /** {@code units} is the row below the header, if that gives the columns' units. */
    static Columns of(
            Header header, @Nullable Row units, IntPredicate isSite, ReadOptions options, Consumer<String> warnings) {
        List<String> attributes = new ArrayList<>();
        List<Integer> numeric = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        Mentions unused = new Mentions();
        for (int column = 0; column < header.names().size(); column++) {
            String own = header.names().get(column);
            String name = attribute(header, column);
            Quantity quantity = Quantity.named(name);
            if (units != null && quantity != null && "".equals(quantity.unitIn(name))) {
                name = Attributes.tidy(name + " " + units.cell(column));
            }
            attributes.add(name);
            if (header.ends().contains(column)) {
                continue;
            }
            if (!isKnown(name, options)) {
                if (!Attributes.keyOf(own).isEmpty() && !isSite.test(column)) {
                    unused.add(Wording.quote(own));
                }
            } else if (!seen.add(Attributes.keyOf(name))) {
                throw new InputException("the header has two columns named " + Wording.quote(own));
            } else if (isMeasure(name, options)) {
                numeric.add(column);
            }
        }
        for (int end : List.of(header.ends().a(), header.ends().b())) {
            checkSingle(header, end);
        }
        checkNotDemands(header);
        unused.report("columns that are not used, unless --columns names them", warnings);
        return new Columns(attributes, numeric);
    }

    /** Whether a column with this name is read, apart from those of the ends. */
    static boolean isKnown(String name, ReadOptions options) {
        String key = Attributes.keyOf(name);
        return isMeasure(name, options)
                || Stream.of(Names.LINK_ID, Names.TAGS, Names.RISKS, Names.OPPOSITE_LINK, LinkList.CABLE_TYPES)
                        .anyMatch(keys -> keys.contains(key))
                || ElementState.isStatedBy(key)
                || key.matches("units?")
                || Arrays.stream(Quantity.values()).anyMatch(quantity -> quantity.isUnitColumn(key));
    }

    private static boolean isMeasure(String name, ReadOptions options) {
        return isPlainMeasure(name, options) || DirectedName.of(name, rest -> isPlainMeasure(rest, options)) != null;
    }

    private static boolean isPlainMeasure(String name, ReadOptions options) {
        return Names.isMeasure(name) || (options.cost() != null && Names.matches(name, options.cost()));
    }

    private static String attribute(Header header, int column) {
        String name = header.names().get(column);
        String key = Attributes.keyOf(name);
        Ends ends = header.ends();
        if (ends.contains(column)) {
            return "";
        }
        for (var choice : header.chosen().entrySet()) {
            if (choice.getValue() == column) {
                return withUnit(choice.getKey(), name);
            }
        }
        boolean displaced = header.chosen().keySet().stream().anyMatch(field -> isUsualFor(field, name));
        return displaced || EndColumn.of(key) != null ? "" : name;
    }

    /** "Rate (Gbit/s)" as the capacity is "capacity (Gbit/s)". */
    private static String withUnit(String field, String name) {
        Quantity quantity = Quantity.named(field);
        if (quantity == null || quantity.unitIn(name) != null) {
            return quantity == null ? field : name;
        }
        String last = name.replaceFirst("^.*[\\h_(\\[](?=[^\\h)\\]])|^.*\\p{Ll}(?=[KMG]b|Ms$|Us$)", "")
                .replaceAll("[)\\]]", "");
        return quantity.sizeOf(last) == null ? field : field + " (" + last + ")";
    }

    private static boolean isUsualFor(String field, String name) {
        String key = Attributes.keyOf(name);
        return switch (field) {
            case "link" -> Names.LINK_ID.contains(key);
            case "tags" -> Names.TAGS.contains(key);
            case "risks" -> Names.RISKS.contains(key);
            case "status" -> ElementState.isStatedBy(key);
            case "delay", "capacity" -> Quantity.named(name) == Quantity.named(field);
            default -> false;
        };
    }

    /** Tables may stand side by side, with an empty column between them. */
    private static void checkNotDemands(Header header) {
        List<String> names = header.names();
        int start = names.subList(0, header.ends().a()).lastIndexOf("") + 1;
        int length = names.subList(start, names.size()).indexOf("");
        int end = length < 0 ? names.size() : start + length;
        if (header.chosen().isEmpty()
                && Titles.isOfDemands(String.join(" ", names.subList(start, end)))
                && Stream.of(names.subList(0, start), names.subList(end, names.size()))
                        .anyMatch(others -> Ends.in(others, Map.of()) != null)) {
            throw new InputException(
                    "seems to have demands and links side by side; name the links' ends with --columns");
        }
    }

    private static void checkSingle(Header header, int end) {
        String key = Attributes.keyOf(header.names().get(end));
        for (int column = 0; column < header.names().size(); column++) {
            if (!header.ends().contains(column)
                    && Attributes.keyOf(header.names().get(column)).equals(key)) {
                throw new InputException("the header has two columns named "
                        + Wording.quote(header.names().get(column)));
            }
        }
    }
}
