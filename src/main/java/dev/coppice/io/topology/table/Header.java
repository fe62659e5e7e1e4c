package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.io.topology.table.Table.Row;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The names of a list's columns. A title may stand above them, and a link between nodes called A and B looks like them.
 *
 * @param firstRow the position of the first row below the header
 * @param chosen the column of each field that the user named
 */
record Header(Table table, List<String> names, int firstRow, Ends ends, Map<String, Integer> chosen) {
    static final Table.Origin NOWHERE = new Table.Origin("", "", "", ',');

    private static final List<String> ASSUMED = List.of("a", "b", "cost");

    static Header find(List<Table> readings, ReadOptions options, Consumer<String> warnings) {
        Header header = search(readings, options, warnings);
        if (header == null) {
            throw unknown(Table.widest(readings), options);
        }
        return header;
    }

    static boolean isIn(List<Table> readings, ReadOptions options) {
        return search(readings, options, warning -> {}) != null;
    }

    private static @Nullable Header search(List<Table> readings, ReadOptions options, Consumer<String> warnings) {
        Integer line = options.headerLine();
        boolean byNumber = !options.columns().isEmpty()
                && options.columns().values().stream().allMatch(name -> name.matches("\\d+"));
        if (line == null ? byNumber : line == 0) {
            return absent(Table.widest(readings), options);
        }
        for (boolean onlyCertain : List.of(true, false)) {
            for (Table table : readings) {
                for (int row = 0; row < table.start().size(); row++) {
                    Row cells = table.start().get(row);
                    Header header =
                            line == null || line == cells.line() ? of(table, cells.cells(), row + 1, options) : null;
                    if (header != null
                            && (line != null || header.isCertain(options) || (!onlyCertain && header.isPlausible()))) {
                        return header;
                    }
                }
            }
        }
        for (Table table : readings) {
            if (line == null && options.columns().isEmpty() && isBareList(table)) {
                Header assumed = absent(table, options);
                warnings.accept("has no header, so its columns are read as " + String.join(", ", assumed.names())
                        + "; --columns names others, as in a=1,b=2,delay=3");
                return assumed;
            }
        }
        return null;
    }

    /** Whether a row has too many usual names to be anything but a header. */
    static boolean isCertain(Row row) {
        Header header = of(Table.of(NOWHERE, List.of(row)), row.cells(), 1, ReadOptions.USUAL);
        return header != null && header.isCertain(ReadOptions.USUAL);
    }

    /** Null if the names lack the two ends, or a column that the user named. */
    static @Nullable Header of(Table table, List<String> names, int firstRow, ReadOptions options) {
        Map<String, Integer> chosen = new HashMap<>();
        options.columns().forEach((field, name) -> chosen.put(field, position(names, name)));
        Ends ends = chosen.containsValue(-1) ? null : Ends.in(names, chosen);
        return ends == null ? null : new Header(table, names, firstRow, ends, chosen);
    }

    private static int position(List<String> names, String name) {
        return names.contains(name)
                ? names.indexOf(name)
                : names.stream().map(Attributes::keyOf).toList().indexOf(Attributes.keyOf(name));
    }

    private boolean isCertain(ReadOptions options) {
        boolean namesMore = IntStream.range(0, names.size())
                .filter(column -> column != ends.a() && column != ends.b())
                .anyMatch(column -> ends.contains(column)
                        || (Columns.isKnown(names.get(column), options) && !ElementState.isWord(names.get(column))));
        boolean hasWords =
                names.get(ends.a()).length() > 1 && names.get(ends.b()).length() > 1;
        if (names.stream().anyMatch(NumberStyle::isNumber)) {
            return !chosen.isEmpty() || (namesMore && (hasWords || firstRow == 1));
        }
        return !chosen.isEmpty() || namesMore || hasWords;
    }

    /** For a row such as "a,b", which the rows around it must tell from a link. */
    private boolean isPlausible() {
        Row own = table.start().get(firstRow - 1);
        boolean followsLikeRow = table.start().subList(0, firstRow - 1).stream()
                .anyMatch(row -> row.filled().size() == own.filled().size() && row.line() == own.line() - 1);
        if (followsLikeRow || names.stream().anyMatch(NumberStyle::isNumber)) {
            return false;
        }
        List<String> endNames = List.of(own.cell(ends.a()), own.cell(ends.b()));
        List<Row> rows = table.from(firstRow);
        boolean namesNode = rows.stream()
                .anyMatch(row -> endNames.contains(row.cell(ends.a())) || endNames.contains(row.cell(ends.b())));
        boolean linkFollows = rows.stream()
                .anyMatch(row -> endNames.contains(row.cell(ends.a())) && endNames.contains(row.cell(ends.b())));
        boolean headsNumbers = !rows.isEmpty()
                && IntStream.range(0, names.size())
                        .anyMatch(column -> !ends.contains(column)
                                && NumberStyle.isNumber(rows.get(0).cell(column)));
        if (namesNode && !linkFollows && !headsNumbers) {
            throw new InputException("%s: %s could be the header or a link; say which with --header %d or --header none"
                    .formatted(table.place(own), Wording.quote(String.join(",", own.filled())), own.line()));
        }
        return true;
    }

    /** Two nodes and a number in each row, or two nodes of which the first row's come again. */
    private static boolean isBareList(Table table) {
        List<Row> rows = table.start().stream()
                .filter(row -> !LinkList.isRemark(row, new Ends(0, 1, -1, -1)))
                .toList();
        if (rows.isEmpty()) {
            return false;
        }
        List<String> first = rows.get(0).filled();
        boolean weighted = 2
                                * rows.stream()
                                        .filter(row -> NumberStyle.isNumber(row.cell(2)))
                                        .count()
                        > rows.size()
                && (NumberStyle.isNumber(rows.get(0).cell(2))
                        || rows.get(0).width() == 2
                        || Quantity.isAbsent(rows.get(0).cell(2)))
                && rows.stream().allMatch(row -> row.width() == 2 || row.width() == 3);
        return weighted
                || (rows.stream().allMatch(row -> row.width() == 2)
                        && rows.stream()
                                .skip(1)
                                .anyMatch(row -> row.filled().stream().anyMatch(first::contains)));
    }

    /** The columns of a table with no header are called 1, 2, 3 and so on. */
    private static Header absent(Table table, ReadOptions options) {
        int width = table.start().stream().mapToInt(Row::width).max().orElse(0);
        boolean numbered = !options.columns().isEmpty()
                || (options.cost() != null && options.cost().matches("\\d+"));
        List<String> names = IntStream.range(0, width)
                .mapToObj(i -> isAssumed(i, numbered, options) ? ASSUMED.get(i) : Integer.toString(i + 1))
                .toList();
        Header header = of(table, names, 0, options);
        if (header == null) {
            throw new InputException("has %s, and --columns must number those of the two ends, as in a=1,b=2"
                    .formatted(Wording.count(width, "column")));
        }
        return header;
    }

    private static boolean isAssumed(int column, boolean numbered, ReadOptions options) {
        return column < (numbered ? 2 : ASSUMED.size())
                && !options.columns().containsKey(ASSUMED.get(column))
                && !options.columns().containsValue(Integer.toString(column + 1));
    }

    private static InputException unknown(Table table, ReadOptions options) {
        Row likeliest = table.start().stream()
                .filter(row -> options.headerLine() == null || options.headerLine() == row.line())
                .max(Comparator.comparingInt(row -> row.filled().size()))
                .filter(row -> row.filled().size() > 1)
                .orElse(null);
        if (likeliest == null) {
            return new InputException(
                    options.headerLine() != null
                            ? "has no header on line " + options.headerLine()
                            : "is in no format that import reads, and has no CSV header that names the ends of the links, such as \"a,b\" or \"source,target\"");
        }
        List<String> names = likeliest.filled();
        boolean allThere = options.columns().values().stream().allMatch(name -> position(names, name) >= 0);
        return new InputException(table.place(likeliest) + ": " + question(names, options)
                + (allThere ? ", or by number if there is no header, as in --columns a=1,b=2" : ""));
    }

    /** What to ask about columns in which no ends were found. */
    static String question(List<String> names, ReadOptions options) {
        for (String name : options.columns().values()) {
            if (position(names, name) < 0) {
                return "no column is called %s; %s".formatted(Wording.quote(name), Wording.suggest(name, names));
            }
        }
        return "which of the columns %s hold the two ends of a link? Name them, as in --columns %s"
                .formatted(
                        names.stream().limit(12).map(Wording::quote).collect(Collectors.joining(", ")),
                        Wording.quote("a=" + names.get(0) + ",b=" + names.get(1)));
    }
}
