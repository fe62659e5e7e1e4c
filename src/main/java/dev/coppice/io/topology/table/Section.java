package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.io.topology.raw.EndColumn;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.io.topology.raw.Titles;
import dev.coppice.io.topology.table.Table.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One of the tables that stand below each other in a file or sheet, as a planning tool writes links, nodes and demands.
 *
 * @param title the words above it, and its sheet's name
 * @param header its first row of several cells
 */
record Section(String title, Row header, Table table) {
    /** A header that is only repeated, as on each page of a report, starts no new table. */
    static List<Section> split(Table.Origin origin, List<Row> rows, ReadOptions options) {
        Set<Integer> headers = headers(rows, options);
        List<Section> sections = new ArrayList<>();
        int first = 0;
        int header = -1;
        int last = -1;
        String title = "";
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).filled().size() < 2) {
                continue;
            }
            String above = words(rows.subList(last + 1, i));
            if (header < 0) {
                header = i;
                title = above;
            } else if (changesSubject(title, above)
                    || (last > header && headsMatrix(rows, i))
                    || (last > header
                            && headers.contains(i)
                            && (!rows.get(i).filled().equals(rows.get(header).filled())
                                    || mayChangeSubject(title, above)))) {
                sections.add(of(origin, rows.subList(first, last + 1), header - first));
                first = last + 1;
                header = i;
                title = above;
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
        // Beside a cost or a length, a column of traffic is the load on a link.
        boolean isPriced = header.cells().stream()
                .anyMatch(name -> Quantity.named(name) == Quantity.LENGTH
                        || Names.METRIC.stream().anyMatch(metric -> Names.matches(name, metric)));
        return Titles.isOfDemands(title) || (!isPriced && Titles.isOfDemands(title + " " + words(List.of(header))));
    }

    /** Whether a row names two of these nodes. A number may as well be a measure, so it counts only if asked to. */
    boolean joinsTwoOf(Set<String> nodes, boolean numbersCount) {
        return table.from(0).stream()
                .anyMatch(row -> row.cells().stream()
                                .filter(cell -> nodes.contains(cell) && (numbersCount || !NumberStyle.isNumber(cell)))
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

    /** A title such as "# demands" starts a table even if that has no header. */
    private static boolean changesSubject(String title, String next) {
        return Titles.isJustOther(next)
                || (Titles.isJustLinks(next) && (Titles.isJustOther(title) || Titles.isOfDemands(title)));
    }

    private static boolean mayChangeSubject(String title, String next) {
        return Titles.isOfDemands(title)
                ? !next.isEmpty()
                : Titles.isOfDemands(next) || (Titles.mentionsDemands(next) && !Titles.mentionsDemands(title));
    }

    /** A matrix's header is made of nodes, so it is told by the rows below, which start with the same ones. */
    private static boolean headsMatrix(List<Row> rows, int position) {
        Row row = rows.get(position);
        return position + 2 < rows.size()
                && followsGap(rows, position)
                && row.width() > 2
                && IntStream.of(1, 2)
                        .allMatch(i -> rows.get(position + i).cell(0).equals(row.cell(i)))
                && (row.cell(0).isEmpty() || row.filled().stream().noneMatch(NumberStyle::isNumber))
                && (NumberStyle.isNumber(rows.get(position + 1).cell(2))
                        || NumberStyle.isNumber(rows.get(position + 2).cell(1)));
    }

    /** Whether a blank row, a title or nothing at all stands above this row. */
    private static boolean followsGap(List<Row> rows, int position) {
        return position == 0
                || rows.get(position - 1).line() != rows.get(position).line() - 1
                || rows.get(position - 1).filled().size() < 2;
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
        if (!followsGap(rows, position)) {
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
