package dev.coppice.io.topology.table;

import dev.coppice.text.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Rows of cells, without the blank ones: a text as one separator splits it, a sheet, or a list in JSON.
 *
 * @param start the first rows, from which the table's layout is told
 * @param all every row, which may take long to find
 */
record Table(Origin origin, List<Row> start, Supplier<List<Row>> all) {
    static final int ROWS_SEARCHED = 50;

    /**
     * Where rows come from.
     *
     * @param format as the summary names it
     * @param sheet the name of a workbook's sheet, or else empty
     * @param rowName what a message calls a row, such as "line"
     */
    record Origin(String format, String sheet, String rowName, char separator) {}

    record Row(int line, List<String> cells) {
        /** Empty past the row's end, and for the column -1. */
        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        List<String> filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).toList();
        }

        /** Up to the last cell that is filled. */
        int width() {
            int width = cells.size();
            while (cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }
    }

    static Table of(Origin origin, List<Row> rows) {
        return new Table(origin, rows.subList(0, Math.min(rows.size(), ROWS_SEARCHED)), () -> rows);
    }

    /** The reading whose separator splits the most rows. */
    static Table widest(List<Table> readings) {
        return readings.stream()
                .max(Comparator.comparingLong(table -> table.start().stream()
                                        .filter(row -> row.width() > 1)
                                        .count()
                                * 1000
                        + table.start().stream().mapToInt(Row::width).min().orElse(0)))
                .orElseThrow();
    }

    /** All rows from this position in {@link #start} on. */
    List<Row> from(int position) {
        List<Row> rows = all.get();
        return rows.subList(position, rows.size());
    }

    /** How a message names a row. */
    String place(Row row) {
        String sheet = origin.sheet().isEmpty() ? "" : "sheet " + Wording.quote(origin.sheet()) + " ";
        return sheet + origin.rowName() + " " + row.line();
    }
}
