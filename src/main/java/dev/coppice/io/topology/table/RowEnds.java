package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.EndColumn;
import dev.coppice.io.topology.raw.EndColumn.Side;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.Numerals;
import dev.coppice.io.topology.table.Table.Row;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Takes the ends of its cables from each row of a list, and leaves out the rows that are no links between two devices. */
final class RowEnds {
    private static final Pattern NEIGHBOURS_ID = Pattern.compile("(remote|neighbou?r|nbr|peer).*id");
    private static final Pattern NEIGHBOUR = Pattern.compile("(remote|neighbou?r|nbr|peer).*");
    /** As Batfish writes an interface. */
    private static final Pattern DEVICE_AND_PORT = Pattern.compile("([^\\[]++)\\[(.+)]");

    private static final Pattern NO_ID = Pattern.compile("(?i)0?|null|none|\\\\N");
    private static final Pattern FAILED_FORMULA = Pattern.compile("#(N/A|NAME\\?|(REF|VALUE|DIV/0|NULL|NUM|SPILL)!)");
    private static final Pattern NO_DEVICE = Pattern.compile("[-–—]?|None");

    record Pair(Termination a, Termination b) {}

    private final Header header;
    private final List<String> keys;
    private final Ends ends;
    private final int aSite;
    private final int bSite;
    private final int namespace;
    private final boolean isInventory;
    private final boolean isExport;
    private final boolean zeroIsNobody;
    private final boolean zeroIsNoPort;
    private final Namesakes namesakes;
    private final Mentions loose = new Mentions();
    private final Mentions strangers = new Mentions();
    private final Mentions idle = new Mentions();
    private final Mentions unclear = new Mentions();

    RowEnds(Header header, List<Row> rows) {
        this.header = header;
        keys = header.names().stream().map(Attributes::keyOf).toList();
        ends = header.ends();
        aSite = site(Side.FIRST);
        bSite = site(Side.SECOND);
        namespace = IntStream.range(0, header.names().size())
                .filter(column -> key(column).equals("namespace"))
                .findFirst()
                .orElse(-1);
        isExport = key(ends.aPort()).startsWith("termination");
        isInventory = isExport || key(ends.aPort()).startsWith("side");
        // A monitoring system gives the id 0 to every neighbour that it does not monitor.
        zeroIsNobody = NEIGHBOURS_ID.matcher(key(ends.b())).matches()
                && rows.stream().noneMatch(row -> device(row, ends.a()).equals("0"));
        zeroIsNoPort = zeroIsNobody
                && NEIGHBOURS_ID.matcher(key(ends.bPort())).matches()
                && rows.stream().noneMatch(row -> device(row, ends.aPort()).equals("0"));
        namesakes = new Namesakes(isExport);
        if (header.chosen().isEmpty()
                && (isIdBesideName(rows, ends.a(), ends.b()) || isIdBesideName(rows, ends.b(), ends.a()))) {
            throw new InputException(
                    "%s and %s give one end by number and the other by name, so each device would be two nodes; name two columns of one kind with --columns"
                            .formatted(
                                    Wording.quote(header.names().get(ends.a())),
                                    Wording.quote(header.names().get(ends.b()))));
        }
    }

    /** Whether a column tells devices of one name apart. */
    boolean uses(int column) {
        return column == aSite || column == bSite || column == namespace;
    }

    /** Whether this is a monitoring system's table, whose ids count what each port has seen, and not the cables. */
    boolean areSightings() {
        return ends.aPort() >= 0
                && NEIGHBOUR.matcher(key(ends.b())).matches()
                && (keys.contains("protocol")
                        || (zeroIsNobody && key(ends.aPort()).endsWith("id")));
    }

    List<Pair> of(Row row) {
        String place = header.table().place(row);
        String farPort =
                zeroIsNoPort && NO_ID.matcher(device(row, ends.bPort())).matches() ? "" : row.cell(ends.bPort());
        Termination a = termination(row, ends.a(), row.cell(ends.aPort()), aSite);
        Termination b = termination(row, ends.b(), farPort, bSite);
        if (isInventory
                && (NO_DEVICE.matcher(a.device()).matches()
                        || NO_DEVICE.matcher(b.device()).matches())) {
            loose.add(place);
            return List.of();
        }
        if (zeroIsNobody && !a.device().isEmpty() && NO_ID.matcher(b.device()).matches()) {
            strangers.add(place);
            return List.of();
        }
        if (NEIGHBOUR.matcher(key(ends.b())).matches()
                && !a.device().isEmpty()
                && !a.port().isEmpty()
                && NO_DEVICE.matcher(b.device()).matches()) {
            idle.add(place);
            return List.of();
        }
        if (a.device().isEmpty() || b.device().isEmpty()) {
            String column = header.names().get(a.device().isEmpty() ? ends.a() : ends.b());
            throw new InputException(place + ": " + Wording.quote(column) + " is missing");
        }
        List<Pair> pairs = isExport ? pairs(a.listed(), b.listed()) : List.of(new Pair(a, b));
        if (pairs.isEmpty()) {
            unclear.add(place);
        }
        return pairs;
    }

    /** Call it for every link before the first {@link #idOf}. */
    void remember(Pair pair) {
        namesakes.add(pair.a());
        // A row's namespace is that of its own device. The neighbour may be in another.
        if (bSite >= 0 || namespace < 0) {
            namesakes.add(pair.b());
        }
    }

    String idOf(Termination end) {
        return namesakes.idOf(end);
    }

    void report(Consumer<String> warnings) {
        loose.report("cables with no device at one end, such as those to a circuit, are left out", warnings);
        strangers.report("neighbours with no id, or the id 0, are left out", warnings);
        idle.report("ports with no named neighbour are left out", warnings);
        unclear.report("cables whose lists of ports and devices do not pair up are left out", warnings);
        namesakes.report(warnings);
    }

    /** The legs of a cable pair up in their order, or all start at its one port. */
    private static List<Pair> pairs(List<Termination> a, List<Termination> b) {
        boolean fit = a.size() == b.size() || Math.min(a.size(), b.size()) == 1;
        return IntStream.range(0, fit ? Math.max(a.size(), b.size()) : 0)
                .mapToObj(i -> new Pair(a.get(i % a.size()), b.get(i % b.size())))
                .toList();
    }

    private Termination termination(Row row, int column, String port, int siteColumn) {
        String device = device(row, column);
        if (FAILED_FORMULA.matcher(device).matches()) {
            throw new InputException("%s: %s is %s, a formula's error and no device"
                    .formatted(
                            header.table().place(row),
                            Wording.quote(header.names().get(column)),
                            device));
        }
        String site = row.cell(siteColumn < 0 ? namespace : siteColumn);
        if (ends.aPort() < 0 && key(column).endsWith("interface")) {
            Matcher both = DEVICE_AND_PORT.matcher(device);
            if (both.matches()) {
                return new Termination(both.group(1), both.group(2), site);
            }
            if (header.chosen().isEmpty() && !device.isEmpty()) {
                throw new InputException(
                        "%s: %s names no device, as r1[eth0] would; name the devices' columns with --columns"
                                .formatted(header.table().place(row), Wording.quote(device)));
            }
        }
        return new Termination(device, port, site);
    }

    private String device(Row row, int column) {
        return key(column).endsWith("id") ? Numerals.whole(row.cell(column)) : row.cell(column);
    }

    private boolean isIdBesideName(List<Row> rows, int id, int name) {
        return key(id).endsWith("id")
                && !key(name).endsWith("id")
                && !rows.isEmpty()
                && rows.stream().allMatch(row -> isWhole(device(row, id)) && !isWhole(row.cell(name)));
    }

    private static boolean isWhole(String cell) {
        return !cell.isEmpty() && cell.chars().allMatch(Character::isDigit);
    }

    private int site(Side side) {
        return IntStream.range(0, header.names().size())
                .filter(column -> {
                    EndColumn end = EndColumn.of(key(column));
                    return end != null && end.side() == side && key(column).contains("site");
                })
                .filter(column -> !key(ends.a()).contains("site") && !ends.contains(column))
                .findFirst()
                .orElse(-1);
    }

    private String key(int column) {
        return column < 0 ? "" : keys.get(column);
    }
}
