package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Numerals;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.table.Table.Row;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A matrix of costs, from the node of each row to the node of each column. Zero or no value means no link.
 *
 * @param firstRow the position of the first row of costs
 * @param firstColumn and of their first column
 * @param namedRows whether each row starts with its node; if not, the rows are in the columns' order
 */
record Matrix(Table table, List<String> nodes, int firstRow, int firstColumn, boolean namedRows) {
    /** Null if the table is not a matrix. */
    static @Nullable Matrix find(Table table) {
        for (int top = 0; top < table.start().size(); top++) {
            Row head = table.start().get(top);
            List<String> cells = head.cells().subList(0, head.width());
            if (cells.size() < 2) {
                continue;
            }
            boolean blankCorner = cells.get(0).isEmpty();
            List<String> afterCorner = cells.subList(1, cells.size());
            List<String> counted =
                    IntStream.range(0, cells.size()).mapToObj(Integer::toString).toList();
            // Pandas writes the first form, and R the second, which has no corner.
            for (Matrix matrix : List.of(
                    new Matrix(table, afterCorner, top + 1, 1, true),
                    new Matrix(table, cells, top + 1, 1, true),
                    new Matrix(table, blankCorner ? afterCorner : cells, top + 1, blankCorner ? 1 : 0, false),
                    new Matrix(table, counted, top, 0, false))) {
                Matrix spelt = matrix.speltAsRows(table.start());
                if (spelt.fits(head)) {
                    return spelt;
                }
            }
        }
        return null;
    }

    RawGraph read(Consumer<String> warnings) {
        List<Row> rows = table.from(firstRow);
        if (firstColumn == 0 && nodes.get(0).equals("0")) {
            warnings.accept(
                    "the matrix is read as having no names; if its first row and column are the nodes, leave their corner empty");
        }
        return speltAsRows(rows).read(rows, warnings);
    }

    /** A header is often in capitals, and the rows are not. */
    private Matrix speltAsRows(List<Row> rows) {
        Set<String> exact = new HashSet<>(nodes);
        Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        rows.stream()
                .map(row -> row.cell(0))
                .filter(name -> !exact.contains(name))
                .forEach(name -> spellings.put(name, name));
        List<String> spelt =
                nodes.stream().map(node -> spellings.getOrDefault(node, node)).toList();
        return namedRows ? new Matrix(table, spelt, firstRow, firstColumn, true) : this;
    }

    private RawGraph read(List<Row> rows, Consumer<String> warnings) {
        List<Integer> columns =
                IntStream.range(firstColumn, firstColumn + nodes.size()).boxed().toList();
        Numerals numerals = NumberStyle.of(rows, columns, table.origin().separator(), warnings);
        Map<String, Integer> unseen = new HashMap<>();
        nodes.forEach(node -> unseen.put(node, unseen.size()));
        List<RawGraph.Link> links = new ArrayList<>();
        Set<Boolean> triangles = new HashSet<>();
        for (Row row : rows) {
            String from = namedRows || unseen.isEmpty() ? row.cell(0) : nodes.get(nodes.size() - unseen.size());
            Integer own = unseen.remove(from);
            if (own == null || row.width() > firstColumn + nodes.size()) {
                throw new InputException("%s: the table is a matrix, but %s"
                        .formatted(
                                table.place(row), own == null ? misfit(from) : "this row is longer than its header"));
            }
            for (int to = 0; to < row.width() - firstColumn; to++) {
                String cell = row.cell(firstColumn + to);
                if (to != own && !isNoLink(cell)) {
                    String place = table.place(row) + ", column " + Wording.quote(nodes.get(to));
                    Attributes cost = new Attributes(place, numerals).put("cost", cell);
                    links.add(new RawGraph.Link(null, from, nodes.get(to), RawGraph.Direction.ONE_WAY, cost));
                    RawGraph.checkSize(links.size());
                    triangles.add(to > own);
                }
            }
        }
        if (triangles.size() == 1) {
            links.replaceAll(link ->
                    new RawGraph.Link(null, link.from(), link.to(), RawGraph.Direction.TWO_WAY, link.attributes()));
        }
        List<RawGraph.Node> listed = nodes.stream()
                .map(node -> new RawGraph.Node(node, new Attributes("column " + Wording.quote(node))))
                .toList();
        return new RawGraph(
                table.origin().sheet().isEmpty() ? "a CSV matrix" : "a matrix in a workbook", listed, links);
    }

    private String misfit(String node) {
        return nodes.contains(node)
                ? "has a second row " + Wording.quote(node)
                : "has no column " + Wording.quote(node);
    }

    private boolean fits(Row head) {
        Set<String> names = new HashSet<>(nodes);
        List<Row> body = table.start().subList(firstRow, table.start().size());
        if (nodes.size() < 2 || names.size() < nodes.size() || names.contains("") || body.isEmpty()) {
            return false;
        }
        boolean cutShort = table.start().size() == Table.ROWS_SEARCHED && body.size() > Table.ROWS_SEARCHED / 2;
        boolean square = body.size() == nodes.size() || (cutShort && body.size() < nodes.size());
        if (!namedRows) {
            return square && !Header.isCertain(head) && hasEmptyDiagonal(body) && !isListOfThree(body);
        }
        long named = body.stream()
                .map(row -> row.cell(0))
                .distinct()
                .filter(names::contains)
                .count();
        if (head.cell(0).isEmpty()) {
            return 2 * named > body.size();
        }
        // Without a blank corner, the first rows of a list of links could pass for one.
        boolean hasCorner = head.width() > nodes.size();
        return square
                && named >= body.size() - (nodes.size() > 3 ? 1 : 0)
                && (hasCorner
                        ? !NumberStyle.isNumber(head.cell(0))
                        : body.stream().anyMatch(row -> row.width() > nodes.size()));
    }

    private boolean hasEmptyDiagonal(List<Row> body) {
        return IntStream.range(0, body.size())
                .allMatch(i -> isNoLink(body.get(i).cell(firstColumn + i))
                        && body.get(i).filled().stream()
                                .allMatch(cell -> isNoLink(cell) || NumberStyle.isNumber(cell)));
    }

    /** Three rows of three bare numbers are three links, unless they are symmetric. */
    private boolean isListOfThree(List<Row> body) {
        return nodes.equals(List.of("0", "1", "2"))
                && firstColumn == 0
                && IntStream.range(0, 3)
                        .anyMatch(i -> !body.get(i)
                                .cell((i + 1) % 3)
                                .equals(body.get((i + 1) % 3).cell(i)));
    }

    private static boolean isNoLink(String cell) {
        return cell.matches("(0+([.,]0*)?([eE][-+]?0+)?)?") || Quantity.isAbsent(cell);
    }
}
