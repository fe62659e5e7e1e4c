package dev.coppice.io.topology;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.coppice.io.text.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a list of links, with the separator and the header found by trial, since a title may stand above them. */
record CsvTable(char separator, List<String> header, List<Row> rows) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int LINES_SEARCHED = 50;
    private static final List<String> ASSUMED_HEADER = List.of("a", "b", "cost");

    record Row(int line, List<String> cells) {}

    static CsvTable read(String text, Consumer<String> warnings) {
        String lines = text.replace("\r\n", "\n").replace('\r', '\n');
        for (char separator : SEPARATORS) {
            List<Row> start = firstRows(lines, separator);
            for (int i = 0; i < start.size(); i++) {
                if (column(start.get(i).cells(), Names.FIRST_END) >= 0
                        && column(start.get(i).cells(), Names.SECOND_END) >= 0) {
                    List<Row> all = allRows(lines, separator);
                    return new CsvTable(separator, start.get(i).cells(), all.subList(i + 1, all.size()))
                            .withUnitsInHeader();
                }
            }
        }
        for (char separator : SEPARATORS) {
            List<Row> start = firstRows(lines, separator);
            if (!start.isEmpty()
                    && start.stream()
                            .allMatch(row -> row.cells().size() == 3
                                    && row.cells().get(2).matches("[\\d.,]+"))) {
                warnings.accept("has no header, so its columns are read as a, b and cost");
                return new CsvTable(separator, ASSUMED_HEADER, allRows(lines, separator));
            }
        }
        throw new InputException(
                "is not GML, GraphML or JSON, and has no CSV header that names the ends of the links, such as \"a,b\" or \"source,target\"");
    }

    /** The position of the first of these keys that is in a header, or -1. */
    static int column(List<String> header, List<String> keys) {
        List<String> present = header.stream().map(Attributes::keyOf).toList();
        return keys.stream()
                .mapToInt(present::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** A first row with no ends and no digits gives the columns' units. */
    private CsvTable withUnitsInHeader() {
        List<String> units = rows.isEmpty() ? List.of() : rows.get(0).cells();
        boolean hasEnd = Stream.of(Names.FIRST_END, Names.SECOND_END)
                .map(keys -> column(header, keys))
                .anyMatch(end -> end >= units.size() || !units.get(end).isEmpty());
        if (hasEnd || String.join("", units).matches("(?s).*\\d.*")) {
            return this;
        }
        List<String> named = new ArrayList<>(header);
        for (int column = 0; column < Math.min(units.size(), header.size()); column++) {
            String key = Attributes.keyOf(header.get(column));
            if (Arrays.stream(Quantity.values()).anyMatch(quantity -> quantity.lacksUnit(key))) {
                named.set(column, header.get(column) + " " + units.get(column));
            }
        }
        return new CsvTable(separator, named, rows.subList(1, rows.size()));
    }

    private static List<Row> firstRows(String text, char separator) {
        List<Row> rows = new ArrayList<>();
        // With the wrong separator, quotes can look broken. The rows before that are still worth a look.
        parse(text, separator, LINES_SEARCHED, rows);
        return rows;
    }

    private static List<Row> allRows(String text, char separator) {
        List<Row> rows = new ArrayList<>();
        String fault = parse(text, separator, Integer.MAX_VALUE, rows);
        if (fault != null) {
            throw new InputException(fault);
        }
        return rows;
    }

    /** Adds the rows that are not blank, and returns the syntax error that stopped it, if one did. */
    private static @Nullable String parse(String text, char separator, int most, List<Row> rows) {
        int line = 1;
        try (CsvParser parser = new CsvFactory()
                .configure(CsvParser.Feature.TRIM_SPACES, separator != '\t')
                .createParser(new StringReader(text))) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));

            List<String> cells = new ArrayList<>();
            for (JsonToken token = parser.nextToken();
                    token != null && rows.size() < most;
                    token = parser.nextToken()) {
                if (token == JsonToken.VALUE_STRING) {
                    cells.add(Attributes.tidy(parser.getText()));
                } else if (token == JsonToken.END_ARRAY) {
                    if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                        rows.add(new Row(line, List.copyOf(cells)));
                        RawGraph.checkSize(rows.size());
                    }
                    line += 1
                            + (int) cells.stream()
                                    .flatMapToInt(String::chars)
                                    .filter(c -> c == '\n')
                                    .count();
                    cells.clear();
                }
            }
            return null;
        } catch (JsonProcessingException e) {
            return "line " + line + ": a quoted cell does not end where it should";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
