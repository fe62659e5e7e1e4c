package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.io.topology.raw.Titles;
import dev.coppice.io.topology.table.Table.Row;
import dev.coppice.text.InputException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the table that holds the links, and reads it as a matrix or as a list. */
public final class TableReader {
    private TableReader() {}

    /** Whether these are the names of a list of links, as they stand or with the user's help. */
    public static boolean namesEnds(List<String> columns, ReadOptions options) {
        return Header.of(Table.of(Header.NOWHERE, List.of()), columns, 0, options) != null;
    }

    /** Reads a list whose columns are known apart from its rows, which messages count from 1. */
    public static RawGraph readList(
            String format,
            List<String> columns,
            List<List<String>> cells,
            ReadOptions options,
            Consumer<String> warnings) {
        List<Row> rows = IntStream.range(0, cells.size())
                .mapToObj(i -> new Row(i + 1, cells.get(i)))
                .filter(row -> !row.filled().isEmpty())
                .toList();
        Header header = Header.of(Table.of(new Table.Origin(format, "", "row", ','), rows), columns, 0, options);
        if (header == null) {
            throw new InputException(Header.question(columns, options));
        }
        return new LinkList(header, options, warnings).read();
    }

    /** {@code readings} are the ways in which one table may be split into cells. */
    static RawGraph read(List<Table> readings, ReadOptions options, Consumer<String> warnings) {
        Matrix matrix = matrix(readings, options);
        return matrix != null
                ? matrix.read(warnings)
                : new LinkList(Header.find(readings, options, warnings), options, warnings).read();
    }

    static RawGraph readOneOf(List<Section> sections, ReadOptions options, Consumer<String> warnings) {
        Section chosen = sections.size() == 1 ? sections.get(0) : choose(sections, options);
        RawGraph graph = read(List.of(chosen.table()), options, warnings);
        Set<String> nodes = graph.links().stream()
                .flatMap(link -> Stream.of(link.from(), link.to()))
                .collect(Collectors.toSet());
        boolean isTold = options.headerLine() != null || !options.columns().isEmpty();
        Mentions others = new Mentions();
        for (Section other : sections) {
            if (!other.place().equals(chosen.place())) {
                // Links under names that are not known may be the real ones, or the rest of this table.
                boolean isLikelier = Titles.mentionsLinks(other.title()) && !Titles.mentionsLinks(chosen.title());
                if (!isTold && !other.isOfDemands() && other.joinsTwoOf(nodes, isLikelier)) {
                    throw which(List.of(chosen, other));
                }
                others.add(other.place());
            }
        }
        others.report("the links are read from " + chosen.place() + ", and other tables are passed over", warnings);
        return graph;
    }

    private static Section choose(List<Section> sections, ReadOptions options) {
        Integer line = options.headerLine();
        List<Section> possible = sections.stream()
                .filter(section -> (line == null || line == 0) ? !section.isOfDemands() : section.hasLine(line))
                .toList();
        List<Section> fitting = possible.stream()
                .filter(section -> holdsLinks(section, options))
                .toList();
        if (fitting.size() > 1) {
            // With no header, a node and its coordinates look like two nodes and a cost.
            fitting = fitting.stream()
                    .filter(section -> !Titles.isJustNodes(section.title()))
                    .toList();
        }
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        if (fitting.isEmpty() && !possible.isEmpty()) {
            // Reading it will fail, with the question that helps most.
            return Collections.max(
                    possible,
                    Comparator.comparingInt(section -> section.table().from(0).size()));
        }
        throw which(fitting.isEmpty() ? sections : fitting);
    }

    private static InputException which(List<Section> listed) {
        long sheets = listed.stream()
                .map(section -> section.table().origin())
                .distinct()
                .count();
        return new InputException("has tables at %s; say which holds the links with %s"
                .formatted(
                        listed.stream().limit(12).map(Section::place).collect(Collectors.joining(", ")),
                        sheets > 1 ? "--layer SHEET" : "--header LINE"));
    }

    private static boolean holdsLinks(Section section, ReadOptions options) {
        List<Table> table = List.of(section.table());
        return matrix(table, options) != null || Header.isIn(table, options);
    }

    private static @Nullable Matrix matrix(List<Table> readings, ReadOptions options) {
        boolean isList = !options.columns().isEmpty() || options.headerLine() != null;
        return isList
                ? null
                : readings.stream()
                        .map(Matrix::find)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }
}
