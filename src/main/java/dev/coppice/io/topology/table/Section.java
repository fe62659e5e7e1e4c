package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.io.topology.raw.EndColumn;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.io.topology.table.Table.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One of the tables that stand below each other in a file or sheet, as a planning tool writes links, nodes and demands.
 *
 * @param title the words above it, and its sheet's name
 * @param header its first row of several cells
 */
record Section(String title, Row header, Table table) {
    private static final Pattern DEMANDS =
            Pattern.compile("(?i)(?<!\\p{L})(demands?|traffic|flows?|lsps?|tunnels?)(?!\\p{L})");
    private static final Pattern LINKS =
            Pattern.compile("(?i)(?<!\\p{L})(link|edge|cable|circuit|interface|span)s?(?!\\p{L})");

    /** A header that is only repeated, as on each page of a report, starts no new table. */
    static List<Section> split(Table.Origin origin, List<Row> rows, ReadOptions options) {
        Set<Integer> headers = headers(rows, options);
        List<Section> sections = new ArrayList<>();
        int first = 0;
        int header = -1;
        int last = -1;
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).filled().size() < 2) {
                continue;
            }
            if (header < 0) {
                header = i;
            } else if (last > header
                    && headers.contains(i)
                    && (!rows.get(i).filled().equals(rows.get(header).filled())
                            || isOfDemands(words(rows.subList(last + 1, i)))
                            || (last + 1 < i && isOfDemands(words(rows.subList(first, header)))))) {
                sections.add(of(origin, rows.subList(first, last + 1), header - first));
                first = last + 1;
                header = i;
            }
            last = i;
        }
        if (header >= 0) {
            sections.add(of(origin, rows.subList(first, rows.size()), header - first));
        }
        return sections;
    }

    /** Demands have two ends and a number, as links do, so only their words tell them apart. */
    boolean isOfDemands() {
        return isOfDemands(title) || isOfDemands(title + " " + words(List.of(header)));
    }

    /** Whether a row names two of these nodes. A number proves nothing, since it may as well be a measure. */
    boolean joinsTwoOf(Set<String> nodes) {
        return table.from(0).stream()
                .anyMatch(row -> row.cells().stream()
                                .filter(cell -> nodes.contains(cell) && !NumberStyle.isNumber(cell))
                                .distinct()
                                .count()
                        > 1);
    }

    boolean hasLine(int line) {
        return table.start().stream().anyMatch(row -> row.line() == line);
    }

    String place() {
        return table.place(header);
    }

    private static Section of(Table.Origin origin, List<Row> rows, int header) {
        return new Section(
                origin.sheet() + " " + words(rows.subList(0, header)), rows.get(header), Table.of(origin, rows));
    }

    private static boolean isOfDemands(String words) {
        return DEMANDS.matcher(words).find() && !LINKS.matcher(words).find();
    }

    private static String words(List<Row> rows) {
        return rows.stream().flatMap(row -> row.filled().stream()).collect(Collectors.joining(" "));
    }

    /** The positions of the rows that look like headers, and whose cells are no values in the other rows. */
    private static Set<Integer> headers(List<Row> rows, ReadOptions options) {
        Set<Integer> headers = IntStream.range(0, rows.size())
                .filter(i -> looksLikeHeader(rows, i, options))
                .boxed()
                .collect(Collectors.toCollection(HashSet::new));
        Set<String> onlyNames = new HashSet<>();
        headers.forEach(i -> onlyNames.addAll(rows.get(i).filled()));
        for (int i = 0; i < rows.size(); i++) {
            List<String> cells = rows.get(i).filled();
            if (cells.size() > 1 && !headers.contains(i)) {
                cells.forEach(onlyNames::remove);
            }
        }
        headers.removeIf(i -> {
            List<String> cells = rows.get(i).filled();
            long values =
                    cells.stream().filter(cell -> !onlyNames.contains(cell)).count();
            // Beside a column "source", some node's role may be "source" too.
            return values > 0 && !(2 * values < cells.size() && Header.isCertain(rows.get(i)));
        });
        return headers;
    }

    private static boolean looksLikeHeader(List<Row> rows, int position, ReadOptions options) {
        Row row = rows.get(position);
        List<String> cells = row.filled();
        if (cells.size() < 2 || cells.get(0).startsWith("# ") || cells.stream().anyMatch(NumberStyle::isNumber)) {
            return false;
        }
        Row above = position == 0 ? null : rows.get(position - 1);
        if (above != null && above.line() == row.line() - 1 && above.filled().size() > 1) {
            return cells.stream().allMatch(cell -> cell.chars().noneMatch(Character::isDigit)) && Header.isCertain(row);
        }
        Row below = rows.get(Math.min(position + 1, rows.size() - 1));
        boolean namesAll = cells.size() >= below.filled().size();
        return IntStream.range(0, row.width()).anyMatch(column -> {
            String cell = row.cell(column);
            return cell.length() > 1
                    && !Quantity.isAbsent(cell)
                    && (isUsualName(cell, options) || (namesAll && NumberStyle.isNumber(below.cell(column))));
        });
    }

    private static boolean isUsualName(String cell, ReadOptions options) {
        String key = Attributes.keyOf(cell);
        // Such names as "router1" are more often those of nodes.
        return (EndColumn.of(key) != null && key.chars().noneMatch(Character::isDigit))
                || Names.NODE_NAME.contains(key)
                || options.columns().containsValue(cell)
                || (Columns.isKnown(cell, options) && !ElementState.isWord(cell));
    }
}
