package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.io.topology.table.Table.Row;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the sheets of an Excel workbook as tables. A formula gives the value that was saved with it. */
public final class WorkbookReader {
    /** What Excel shows of a number, without the noise of binary fractions. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"|\\\\(.)");
    private static final Pattern DATE_FORMAT = Pattern.compile("(?i)(\\[[^]]*+])*+[dmy]{1,4}[-/., \\\\]+[dmy].*");
    private static final int LONGEST_FORMAT = 255;

    private final int mostCharacters;
    private final Mentions uncomputed = new Mentions();
    private boolean hasComputed;
    private long characters;
    private int rowCount;

    private WorkbookReader(int mostCharacters) {
        this.mostCharacters = mostCharacters;
    }

    /** {@code mostBytes} holds for the workbook unpacked, and for the text of its cells. */
    public static RawGraph read(byte[] zip, int mostBytes, ReadOptions options, Consumer<String> warnings) {
        List<Section> sections = new ArrayList<>();
        WorkbookReader reader = new WorkbookReader(mostBytes);
        reader.sheets(zip, options.layer())
                .forEach((name, rows) -> sections.addAll(
                        Section.split(new Table.Origin("a workbook", name, "row", ','), rows, options)));
        // Where others have values, a formula with none has the result "".
        if (!reader.hasComputed) {
            reader.uncomputed.report(
                    "formulas with no saved value are read as blank, until a spreadsheet program saves the workbook",
                    warnings);
        }
        if (sections.isEmpty()) {
            throw new InputException("is a workbook with no table in "
                    + (options.layer() == null ? "its visible sheets" : "that sheet"));
        }
        return TableReader.readOneOf(sections, options, warnings);
    }

    private Map<String, List<Row>> sheets(byte[] zip, @Nullable String wanted) {
        try {
            WorkbookLimits.check(zip, mostCharacters);
            try (ReadableWorkbook workbook =
                    new ReadableWorkbook(new ByteArrayInputStream(zip), new ReadingOptions(true, true))) {
                Map<String, List<Row>> sheets = new LinkedHashMap<>();
                for (Sheet sheet : choose(workbook.getSheets().toList(), wanted)) {
                    sheets.put(sheet.getName(), rows(sheet));
                }
                return sheets;
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library answers a damaged part with whatever exception it runs into.
            throw new InputException("is a damaged workbook or zip archive; save it again as .xlsx, or as CSV", e);
        }
    }

    private static List<Sheet> choose(List<Sheet> sheets, @Nullable String wanted) {
        List<Sheet> chosen = sheets.stream()
                .filter(sheet -> wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : sheet.getName().strip().equalsIgnoreCase(wanted.strip()))
                .toList();
        if (wanted != null && chosen.isEmpty()) {
            throw new InputException("has no sheet " + Wording.quote(wanted) + "; "
                    + Wording.suggest(
                            wanted, sheets.stream().map(Sheet::getName).toList()));
        }
        return chosen;
    }

    private List<Row> rows(Sheet sheet) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (Stream<org.dhatim.fastexcel.reader.Row> stored = sheet.openStream()) {
            stored.forEach(row -> {
                List<String> cells = row.stream().map(this::counted).toList();
                row.stream().filter(Objects::nonNull).forEach(cell -> noteFormula(sheet, cell));
                Row read = new Row(row.getRowNum(), cells);
                if (!read.filled().isEmpty()) {
                    rows.add(new Row(read.line(), List.copyOf(cells.subList(0, read.width()))));
                    RawGraph.checkSize(++rowCount);
                }
            });
        }
        return rows;
    }

    private void noteFormula(Sheet sheet, Cell cell) {
        if (cell.getFormula() == null) {
            return;
        }
        if (text(cell).isEmpty()) {
            uncomputed.add("sheet " + Wording.quote(sheet.getName()) + " " + cell.getAddress());
        } else {
            hasComputed = true;
        }
    }

    /** Many cells may share one long text, so it counts each time. */
    private String counted(@Nullable Cell cell) {
        String text = cell == null ? "" : text(cell);
        characters += text.length() + 1;
        if (characters > mostCharacters) {
            throw new InputException("is over the limit of " + (mostCharacters >> 20) + " MiB of text");
        }
        return text.isEmpty() ? text : Attributes.tidy(text);
    }

    private static String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), ""));
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        format = format.length() > LONGEST_FORMAT ? "" : format;
        // Excel takes a port such as 1/2 for a date, whose number would pass for a port unnoticed.
        if (DATE_FORMAT.matcher(format).matches()) {
            return cell.asDate().toLocalDate().toString();
        }
        return new BigDecimal(number.doubleValue(), SHOWN_DIGITS)
                        .stripTrailingZeros()
                        .toPlainString()
                + unit(format);
    }

    /** A cell that shows "10 Gbps" may hold 10, with the unit in its format. */
    private static String unit(String format) {
        String unit = QUOTED.matcher(format.split(";", 2)[0])
                .results()
                .map(literal -> Objects.requireNonNullElse(literal.group(1), literal.group(2)))
                .collect(Collectors.joining())
                .strip();
        // A comma before the unit shows the number in thousands.
        boolean isScaled = format.matches(".*[0#],+[\\h\"\\\\].*");
        return !isScaled && Arrays.stream(Quantity.values()).anyMatch(quantity -> quantity.sizeOf(unit) != null)
                ? " " + unit
                : "";
    }
}
