package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.Numerals;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.io.topology.table.CsvRows.Row;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a table with a row for each link. */
record LinkList(Header header, ReadOptions options, Consumer<String> warnings) {
    /** The columns in which an inventory says what a cable is for. */
    static final List<String> CABLE_TYPES =
            List.of("type", "cabletype", "sideatype", "sidebtype", "terminationatype", "terminationbtype");

    private static final Pattern NOT_FOR_DATA = Pattern.compile("(?i)(dcim\\W+)?(power|console)[a-z ]*");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(sub)?totals?:?|sum:?");

    RawGraph read() {
        List<Row> rows = header.table().from(header.firstRow());
        Row units = !rows.isEmpty() && givesUnits(rows.get(0)) ? rows.get(0) : null;
        rows = rows.subList(units == null ? 0 : 1, rows.size());
        Columns columns = Columns.of(header, units, options, warnings);
        Numerals numerals =
                NumberStyle.of(rows, columns.numeric(), header.table().separator(), warnings);
        Ends ends = header.ends();
        boolean mayRepeat = header.firstRow() > 0 && Header.isCertain(new Row(0, header.names()));
        boolean isInventory =
                ends.aPort() >= 0 && header.names().get(ends.aPort()).matches("(?i)(termination|side).*");
        List<RawGraph.Link> links = new ArrayList<>();
        Mentions skipped = new Mentions();
        Mentions notForData = new Mentions();
        Mentions loose = new Mentions();
        for (Row row : rows) {
            String place = "line " + row.line();
            if (isRemark(row, ends) || (mayRepeat && row.cells().equals(header.names()))) {
                skipped.add(place);
                continue;
            }
            Attributes link = attributes(row, columns, new Attributes(place, numerals));
            if (CABLE_TYPES.stream()
                    .map(link::text)
                    .anyMatch(type -> type != null && NOT_FOR_DATA.matcher(type).matches())) {
                notForData.add(place);
            } else if (isInventory && (isBlank(row.cell(ends.a())) || isBlank(row.cell(ends.b())))) {
                loose.add(place);
            } else {
                links.add(new RawGraph.Link(
                        link.text(Names.LINK_ID),
                        node(row, ends.a(), link),
                        node(row, ends.b(), link),
                        // Gephi's edge list says so of each row.
                        "directed".equalsIgnoreCase(link.text("type"))
                                ? RawGraph.Direction.ONE_WAY
                                : RawGraph.Direction.UNSTATED,
                        link));
            }
        }
        skipped.report("rows that are not links are passed over", warnings);
        notForData.report("power and console cables are left out", warnings);
        loose.report("cables with no device at one end, such as those to a circuit, are left out", warnings);
        return new RawGraph("CSV", List.of(), links);
    }

    /** A comment, a total, or a note by itself in a wider table. */
    static boolean isRemark(Row row, Ends ends) {
        List<String> filled = row.filled();
        boolean hasEnds = !row.cell(ends.a()).isEmpty() && !row.cell(ends.b()).isEmpty();
        String first = filled.get(0);
        return first.matches("(?s)#(\\s.*)?")
                || (!hasEnds
                        && (first.startsWith("#")
                                || TOTAL.matcher(first).matches()
                                || (filled.size() == 1 && (first.contains(" ") || first.startsWith("sep=")))));
    }

    /** A first row with no ends and no digits gives the columns' units. */
    private boolean givesUnits(Row row) {
        return row.cell(header.ends().a()).isEmpty()
                && row.cell(header.ends().b()).isEmpty()
                && !String.join("", row.cells()).matches("(?s).*\\d.*");
    }

    private static Attributes attributes(Row row, Columns columns, Attributes link) {
        List<String> names = columns.attributes();
        if (row.width() > names.size()) {
            throw link.error("has more cells than the header; put a cell that holds the separator in quotes");
        }
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column);
            String cell = row.cell(column);
            // An empty cell says that the link has no risks; a missing column says nothing of them.
            boolean noRisks = cell.isEmpty() && Names.RISKS.contains(Attributes.keyOf(name));
            if (!name.isEmpty()) {
                link.put(name, noRisks ? "none" : cell);
            }
        }
        return link;
    }

    private String node(Row row, int column, Attributes link) {
        if (row.cell(column).isEmpty()) {
            throw link.error(Wording.quote(header.names().get(column)) + " is missing");
        }
        return row.cell(column);
    }

    private static boolean isBlank(String cell) {
        return cell.matches("[-–—]?|None");
    }
}
