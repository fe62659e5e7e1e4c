package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.EndColumn;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.raw.RawGraph;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gives the attributes of one link their meaning. */
record CableReader(Costs costs, Measures measures, States states) {
    private static final Pattern LIST_SEPARATOR = Pattern.compile("[,;|]");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("^(\\d+)[.,]0+$");

    Cable read(Directions.Both directions) {
        RawGraph.Link link = directions.link();
        Attributes attributes = link.attributes();
        String risks = attributes.text(Names.RISKS);
        return new Cable(
                new Cable.End(link.from(), port(attributes, EndColumn.Side.FIRST)),
                new Cable.End(link.to(), port(attributes, EndColumn.Side.SECOND)),
                link.id() == null ? null : whole(link.id()),
                attributes.text(Names.OPPOSITE_LINK),
                link.direction(),
                way(link, directions.forth()),
                directions.back() == null ? Cable.Way.UNKNOWN : way(link, directions.back()),
                words(attributes.text(Names.TAGS)),
                risks == null ? null : words(Quantity.isAbsent(risks) ? "" : whole(risks)),
                states.ofLink(attributes),
                attributes.place());
    }

    private Cable.Way way(RawGraph.Link link, Attributes attributes) {
        return new Cable.Way(
                costs.of(link, attributes),
                measures.of(Quantity.DELAY, attributes),
                measures.of(Quantity.CAPACITY, attributes));
    }

    private static @Nullable String port(Attributes link, EndColumn.Side side) {
        String port = null;
        int best = Integer.MAX_VALUE;
        for (var entry : link.byKey().entrySet()) {
            EndColumn column = EndColumn.of(entry.getKey());
            if (column != null && column.isPort() && column.side() == side && column.rank() < best) {
                port = entry.getValue().text();
                best = column.rank();
            }
        }
        return port == null || Quantity.isAbsent(port) ? null : whole(port);
    }

    /** A spreadsheet may have saved 3 as 3.0. */
    private static String whole(String text) {
        return WHOLE_NUMBER.matcher(text).replaceFirst("$1");
    }

    private static List<String> words(@Nullable String list) {
        return list == null
                ? List.of()
                : LIST_SEPARATOR
                        .splitAsStream(list)
                        .map(Attributes::tidy)
                        .filter(word -> !word.isEmpty())
                        .distinct()
                        .toList();
    }
}
