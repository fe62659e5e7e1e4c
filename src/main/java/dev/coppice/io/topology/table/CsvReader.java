package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.raw.ReadOptions;
import java.util.List;
import java.util.function.Consumer;

/** Reads a table as a spreadsheet saves it. Its separator and its layout are found by trial. */
public final class CsvReader {
    private CsvReader() {}

    public static RawGraph read(String text, ReadOptions options, Consumer<String> warnings) {
        List<CsvRows> readings = CsvRows.readings(text);
        if (options.columns().isEmpty() && options.headerLine() == null) {
            for (CsvRows rows : readings) {
                Matrix matrix = Matrix.find(rows);
                if (matrix != null) {
                    return matrix.read(warnings);
                }
            }
        }
        return new LinkList(Header.find(readings, options, warnings), options, warnings).read();
    }
}
