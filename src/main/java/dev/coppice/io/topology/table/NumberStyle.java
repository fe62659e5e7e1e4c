package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Numerals;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.table.Table.Row;
import dev.coppice.text.Wording;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Tells from a table's numbers whether it has decimal points or decimal commas. */
final class NumberStyle {
    private NumberStyle() {}

    /** Whether a cell is a number in either style, with or without a unit. */
    static boolean isNumber(String cell) {
        String digits = Quantity.digitsOf(cell);
        return Numerals.DECIMAL_POINT.parse(digits).isPresent()
                || Numerals.DECIMAL_COMMA.parse(digits).isPresent();
    }

    /** The style that reads more of the numbers. If both read them all, the separator decides. */
    static Numerals of(List<Row> rows, List<Integer> columns, char separator, Consumer<String> warnings) {
        int lead = 0;
        String doubtful = null;
        for (Row row : rows) {
            for (int column : columns) {
                if (column >= row.cells().size()) {
                    break;
                }
                String digits = Quantity.digitsOf(row.cell(column));
                OptionalDouble byPoint = Numerals.DECIMAL_POINT.parse(digits);
                OptionalDouble byComma = Numerals.DECIMAL_COMMA.parse(digits);
                lead += Boolean.compare(byComma.isPresent(), byPoint.isPresent());
                boolean usual = separator == ',' && !digits.contains(",");
                boolean readsTwoWays = byPoint.isPresent() && byComma.isPresent() && !byPoint.equals(byComma);
                doubtful = doubtful == null && !usual && readsTwoWays ? digits : doubtful;
            }
        }
        if (lead != 0 || doubtful == null) {
            return lead > 0 ? Numerals.DECIMAL_COMMA : Numerals.DECIMAL_POINT;
        }
        Numerals guess = separator == ';' && doubtful.contains(",") ? Numerals.DECIMAL_COMMA : Numerals.DECIMAL_POINT;
        warnings.accept(
                "%s is read as %s; if that is wrong, save the numbers without thousands separators and with a decimal point"
                        .formatted(
                                Wording.quote(doubtful),
                                Wording.number(guess.parse(doubtful).orElseThrow())));
        return guess;
    }
}
