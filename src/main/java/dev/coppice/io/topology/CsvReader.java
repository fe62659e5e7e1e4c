package dev.coppice.io.topology;

import dev.coppice.io.text.InputException;
import dev.coppice.io.text.Wording;
import dev.coppice.io.topology.CsvTable.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a list of links as a spreadsheet saves it. */
final class CsvReader {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(sub)?totals?:?|sum:?");

    private CsvReader() {}

    static RawGraph read(String text, @Nullable String costColumn, Consumer<String> warnings) {
        CsvTable table = CsvTable.read(text, warnings);
        List<String> header = table.header();
        int from = CsvTable.column(header, Names.FIRST_END);
        int to = CsvTable.column(header, Names.SECOND_END);
        Numerals numerals = numerals(table, checkColumns(header, costColumn, warnings), warnings);
        List<RawGraph.Link> links = new ArrayList<>();
        Mentions skipped = new Mentions();
        for (Row row : table.rows()) {
            Attributes attributes = new Attributes("line " + row.line(), numerals);
            if (isRemark(row, from, to) || row.cells().equals(header)) {
                skipped.add(attributes.place());
                continue;
            }
            for (int column = 0; column < row.cells().size(); column++) {
                if (column < header.size()) {
                    attributes.put(header.get(column), row.cells().get(column));
                } else if (!row.cells().get(column).isEmpty()) {
                    throw attributes.error(
                            "has more cells than the header; put a cell that holds the separator in quotes");
                }
            }
            links.add(new RawGraph.Link(
                    attributes.text(Names.LINK_ID),
                    attributes.required(header.get(from)),
                    attributes.required(header.get(to)),
                    RawGraph.Direction.UNSTATED,
                    null,
                    attributes));
        }
        skipped.report("rows that are not links are passed over", warnings);
        return new RawGraph("CSV", List.of(), links);
    }

    /** A comment, a total, or a note by itself in a wider table. */
    private static boolean isRemark(Row row, int from, int to) {
        List<String> filled =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        boolean hasEnds = row.cells().size() > Math.max(from, to)
                && !row.cells().get(from).isEmpty()
                && !row.cells().get(to).isEmpty();
        String first = filled.get(0);
        return first.matches("(?s)#(\\s.*)?")
                || (!hasEnds
                        && (first.startsWith("#")
                                || TOTAL.matcher(first).matches()
                                || (filled.size() == 1 && first.contains(" "))));
    }

    /** Returns the columns that hold numbers. */
    private static List<Integer> checkColumns(
            List<String> header, @Nullable String costColumn, Consumer<String> warnings) {
        List<Integer> numeric = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        Mentions unknown = new Mentions();
        for (int column = 0; column < header.size(); column++) {
            String name = header.get(column);
            String key = Attributes.keyOf(name);
            boolean isNumeric = Costs.isUsual(name)
                    || (costColumn != null && Costs.isNamed(name, costColumn))
                    || Arrays.stream(Quantity.values()).anyMatch(quantity -> quantity.isNamedBy(key));
            boolean isText = Stream.of(
                            Names.FIRST_END,
                            Names.SECOND_END,
                            Names.FIRST_PORT,
                            Names.SECOND_PORT,
                            Names.LINK_ID,
                            Names.TAGS)
                    .anyMatch(keys -> keys.contains(key));
            if ((isNumeric || isText) && !seen.add(key)) {
                throw new InputException("the header has two columns named " + Wording.quote(name));
            }
            if (isNumeric) {
                numeric.add(column);
            } else if (!isText && !key.isEmpty()) {
                unknown.add(Wording.quote(name));
            }
        }
        unknown.report("columns that are not used", warnings);
        return numeric;
    }

    /** The style that reads more of the numbers. If both read them all, the separator decides. */
    private static Numerals numerals(CsvTable table, List<Integer> columns, Consumer<String> warnings) {
        int lead = 0;
        String doubtful = null;
        for (Row row : table.rows()) {
            for (int column : columns) {
                String digits = column < row.cells().size()
                        ? Quantity.digitsOf(row.cells().get(column))
                        : "";
                OptionalDouble byPoint = Numerals.DECIMAL_POINT.parse(digits);
                OptionalDouble byComma = Numerals.DECIMAL_COMMA.parse(digits);
                lead += Boolean.compare(byComma.isPresent(), byPoint.isPresent());
                boolean usual = table.separator() == ',' && !digits.contains(",");
                doubtful = doubtful == null
                                && !usual
                                && byPoint.isPresent()
                                && byComma.isPresent()
                                && !byPoint.equals(byComma)
                        ? digits
                        : doubtful;
            }
        }
        if (lead != 0 || doubtful == null) {
            return lead > 0 ? Numerals.DECIMAL_COMMA : Numerals.DECIMAL_POINT;
        }
        Numerals guess =
                table.separator() == ';' && doubtful.contains(",") ? Numerals.DECIMAL_COMMA : Numerals.DECIMAL_POINT;
        warnings.accept(
                "%s is read as %s; if that is wrong, save the numbers without thousands separators and with a decimal point"
                        .formatted(
                                Wording.quote(doubtful),
                                Wording.number(guess.parse(doubtful).orElseThrow())));
        return guess;
    }
}
