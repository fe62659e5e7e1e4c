package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.EndColumn;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.Numerals;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.raw.RawGraph;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives the attributes of one link their meaning.
 *
 * @param msPerKm null unless delays are to be worked out from lengths
 */
record CableReader(
        Costs costs,
        Measures measures,
        States states,
        Positions positions,
        @Nullable Double msPerKm) {
    private static final Pattern LIST_SEPARATOR = Pattern.compile("[,;|]");

    Cable read(Directions.Both directions) {
        RawGraph.Link link = directions.link();
        Attributes attributes = link.attributes();
        String tags = attributes.text(Names.TAGS);
        String risks = attributes.text(Names.RISKS);
        return new Cable(
                new Cable.End(link.from(), port(attributes, EndColumn.Side.FIRST)),
                new Cable.End(link.to(), port(attributes, EndColumn.Side.SECOND)),
                link.id() == null ? null : Numerals.whole(link.id()),
                attributes.text(Names.OPPOSITE_LINK),
                link.direction(),
                way(link, directions.forth()),
                directions.back() == null ? Cable.Way.UNKNOWN : way(link, directions.back()),
                tags == null ? null : words(tags),
                risks == null ? null : words(Quantity.isAbsent(risks) ? "" : Numerals.whole(risks)),
                states.ofLink(attributes),
                attributes.place());
    }

    private Cable.Way way(RawGraph.Link link, Attributes attributes) {
        return new Cable.Way(
                costs.of(link, attributes),
                measures.of(Quantity.DELAY, attributes),
                capacity(attributes),
                msPerKm == null ? null : delayByLength(link, attributes, msPerKm));
    }

    private @Nullable Double delayByLength(RawGraph.Link link, Attributes attributes, double perKm) {
        Double km = measures.of(Quantity.LENGTH, attributes);
        if (km == null && positions.areOnGlobe()) {
            km = positions.distance(link.from(), link.to());
        }
        return km == null
                ? null
                : BigDecimal.valueOf(km).multiply(BigDecimal.valueOf(perKm)).doubleValue();
    }

    private @Nullable Double capacity(Attributes link) {
        Double capacity = measures.of(Quantity.CAPACITY, link);
        boolean isUnlimited = capacity == null
                && link.byKey().values().stream()
                        .anyMatch(value -> Quantity.isUnlimited(value.text())
                                && Quantity.named(value.name()) == Quantity.CAPACITY);
        return isUnlimited ? Double.valueOf(Double.POSITIVE_INFINITY) : capacity;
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
        return port == null || Quantity.isAbsent(port) ? null : Numerals.whole(port);
    }

    private static List<String> words(String list) {
        return LIST_SEPARATOR
                .splitAsStream(list)
                .map(Attributes::tidy)
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }
}
