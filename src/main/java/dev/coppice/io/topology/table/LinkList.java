package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.Numerals;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.io.topology.table.Table.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table with a row for each link. */
record LinkList(Header header, ReadOptions options, Consumer<String> warnings) {
    /** The columns in which an inventory says what a cable is for. */
    static final List<String> CABLE_TYPES =
            List.of("type", "cabletype", "sideatype", "sidebtype", "terminationatype", "terminationbtype");

    private static final Pattern NOT_FOR_DATA = Pattern.compile("(?i)(dcim\\W+)?(power|console)[a-z ]*");
    private static final Pattern RULE = Pattern.compile("[:+]?[-=]{3}[-=+:]*+");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(sub)?totals?:?|sum:?");

    /** One link of a row, before its devices have their ids. */
    private record Entry(@Nullable String id, RowEnds.Pair ends, Attributes attributes) {}

    RawGraph read() {
        List<Row> rows = header.table().from(header.firstRow());
        Row units = !rows.isEmpty() && givesUnits(rows.get(0)) ? rows.get(0) : null;
        rows = rows.subList(units == null ? 0 : 1, rows.size());
        RowEnds ends = new RowEnds(header, rows);
        Columns columns = Columns.of(header, units, ends::uses, options, warnings);
        Numerals numerals =
                NumberStyle.of(rows, columns.numeric(), header.table().origin().separator(), warnings);
        List<Entry> entries = entries(rows, ends, columns, numerals);
        entries.forEach(entry -> ends.remember(entry.ends()));
        ends.report(warnings);
        List<RawGraph.Link> links = entries.stream()
                .map(entry -> new RawGraph.Link(
                        entry.id(),
                        ends.idOf(entry.ends().a()),
                        ends.idOf(entry.ends().b()),
                        // Gephi's edge list says so of each row.
                        "directed".equalsIgnoreCase(entry.attributes().text("type"))
                                ? RawGraph.Direction.ONE_WAY
                                : RawGraph.Direction.UNSTATED,
                        entry.attributes()))
                .toList();
        return new RawGraph(header.table().origin().format(), List.of(), links);
    }

    private List<Entry> entries(List<Row> rows, RowEnds ends, Columns columns, Numerals numerals) {
        boolean mayRepeat = header.firstRow() > 0 && Header.isCertain(new Row(0, header.names()));
        List<String> idColumns = Names.LINK_ID.stream()
                .filter(key -> !(key.equals("id") && ends.areSightings()))
                .toList();
        List<Entry> entries = new ArrayList<>();
        Mentions skipped = new Mentions();
        Mentions notForData = new Mentions();
        for (Row row : rows) {
            String place = header.table().place(row);
            if (isRemark(row, header.ends()) || (mayRepeat && row.cells().equals(header.names()))) {
                skipped.add(place);
                continue;
            }
            Attributes cable = attributes(row, columns, new Attributes(place, numerals));
            if (carriesNoData(row, cable)) {
                notForData.add(place);
                continue;
            }
            String id = cable.text(idColumns);
            int leg = 0;
            for (RowEnds.Pair pair : ends.of(row)) {
                Attributes link = cable.blank()
                        .put("aPort", pair.a().port())
                        .put("bPort", pair.b().port());
                cable.byKey().values().forEach(value -> link.put(value.name(), value.text()));
                entries.add(new Entry(++leg == 1 || id == null ? id : Numerals.whole(id) + "~" + leg, pair, link));
                RawGraph.checkSize(entries.size());
            }
        }
        skipped.report("rows that are not links are passed over", warnings);
        notForData.report("power and console cables are left out", warnings);
        return entries;
    }

    /** By the cable's type, or by a port's name, since a console cable's type is often that of a patch lead. */
    private boolean carriesNoData(Row row, Attributes cable) {
        return CABLE_TYPES.stream()
                        .map(cable::text)
                        .anyMatch(type ->
                                type != null && NOT_FOR_DATA.matcher(type).matches())
                || IntStream.of(header.ends().aPort(), header.ends().bPort())
                        .anyMatch(column -> Termination.isConsoleOrPower(row.cell(column)));
    }

    /** A comment, a ruled line, a total, or a note by itself in a wider table. */
    static boolean isRemark(Row row, Ends ends) {
        List<String> filled = row.filled();
        boolean hasEnds = !row.cell(ends.a()).isEmpty() && !row.cell(ends.b()).isEmpty();
        String first = filled.get(0);
        return first.matches("(?s)#(\\s.*)?")
                || filled.stream().allMatch(cell -> RULE.matcher(cell).matches())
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
            // An empty cell says that the link has no tags or risks; a missing column says nothing of them.
            String key = Attributes.keyOf(name);
            boolean isEmptyList = cell.isEmpty() && (Names.RISKS.contains(key) || Names.TAGS.contains(key));
            if (!name.isEmpty()) {
                link.put(name, isEmptyList ? Names.EMPTY_LIST : cell);
            }
        }
        return link;
    }
}
