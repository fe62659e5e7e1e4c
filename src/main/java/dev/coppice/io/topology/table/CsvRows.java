package dev.coppice.io.topology.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A text as one separator splits it, without its blank rows.
 *
 * @param start the first rows, from which the table's layout is told
 */
record CsvRows(String text, char separator, List<Row> start) {
    static final int ROWS_SEARCHED = 50;

    record Row(int line, List<String> cells) {
        /** Empty past the row's end. */
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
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

    /** One for each usual separator. */
    static List<CsvRows> readings(String text) {
        String lines = text.replace("\r\n", "\n").replace('\r', '\n');
        return Stream.of(',', ';', '\t', '|')
                .map(separator -> {
                    List<Row> rows = new ArrayList<>();
                    // With the wrong separator, quotes can look broken. The rows before that are still worth a look.
                    parse(lines, separator, ROWS_SEARCHED, rows);
                    return new CsvRows(lines, separator, rows);
                })
                .toList();
    }

    /** All rows from this position in {@link #start} on. */
    List<Row> from(int position) {
        List<Row> rows = new ArrayList<>();
        String fault = parse(text, separator, Integer.MAX_VALUE, rows);
        if (fault != null) {
            throw new InputException(fault);
        }
        return rows.subList(position, rows.size());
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
