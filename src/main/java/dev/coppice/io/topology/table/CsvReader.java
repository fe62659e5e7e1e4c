package dev.coppice.io.topology.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.io.topology.table.Table.Row;
import dev.coppice.text.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads tables as a spreadsheet saves them. The separator is found by trial. */
public final class CsvReader {
    private CsvReader() {}

    public static RawGraph read(String text, ReadOptions options, Consumer<String> warnings) {
        String lines = text.replace("\r\n", "\n").replace('\r', '\n');
        List<Table> readings = Stream.of(',', ';', '\t', '|')
                .map(separator -> reading(lines, separator))
                .toList();
        Table.Origin likeliest = Table.widest(readings).origin();
        List<Row> rows = new ArrayList<>();
        boolean isWhole = parse(lines, likeliest.separator(), Integer.MAX_VALUE, rows) == null;
        List<Section> sections = isWhole ? Section.split(likeliest, rows, options) : List.of();
        return sections.size() > 1
                ? TableReader.readOneOf(sections, options, warnings)
                : TableReader.read(readings, options, warnings);
    }

    private static Table reading(String text, char separator) {
        List<Row> start = new ArrayList<>();
        // With the wrong separator, quotes can look broken. The rows before that are still worth a look.
        parse(text, separator, Table.ROWS_SEARCHED, start);
        return new Table(new Table.Origin("CSV", "", "line", separator), start, () -> {
            List<Row> rows = new ArrayList<>();
            String fault = parse(text, separator, Integer.MAX_VALUE, rows);
            if (fault != null) {
                throw new InputException(fault);
            }
            return rows;
        });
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
