package dev.coppice.io.topology;

import dev.coppice.io.text.InputException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes and links of a file, before their attributes are given a meaning. */
record RawGraph(String format, List<Node> nodes, List<Link> links) {
    private static final int MOST_ELEMENTS = 500_000;

    /** Readers call this as they go, since each node or link takes far more memory than its few bytes in the file. */
    static void checkSize(int nodesAndLinks) {
        if (nodesAndLinks > MOST_ELEMENTS) {
            throw new InputException("is over the limit of 500,000 nodes and links");
        }
    }

    enum Direction {
        TWO_WAY,
        ONE_WAY,
        /** A list that may or may not name each link from both its ends. */
        UNSTATED
    }

    /** {@code up} is null where the file does not say. */
    record Node(String id, @Nullable Boolean up, Attributes attributes) {}

    /** {@code id} and {@code up} are null where the file does not say. */
    record Link(
            @Nullable String id,
            String from,
            String to,
            Direction direction,
            @Nullable Boolean up,
            Attributes attributes) {
        private static final Pattern COUNTER = Pattern.compile("e?\\d+");

        /** An edge of a graph format. Graph tools number edges afresh each time they save, so a mere count is no id. */
        static Link edge(Attributes attributes, boolean directed) {
            String id = attributes.text(Names.LINK_ID);
            return new Link(
                    id == null || COUNTER.matcher(id).matches() ? null : id,
                    attributes.required("source"),
                    attributes.required("target"),
                    directed ? Direction.ONE_WAY : Direction.TWO_WAY,
                    null,
                    attributes);
        }
    }

    RawGraph plus(RawGraph other) {
        return new RawGraph(
                format.equals(other.format) ? format : format + " and " + other.format,
                Stream.concat(nodes.stream(), other.nodes.stream()).toList(),
                Stream.concat(links.stream(), other.links.stream()).toList());
    }
}
