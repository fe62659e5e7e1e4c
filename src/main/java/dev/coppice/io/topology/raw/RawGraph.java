package dev.coppice.io.topology.raw;

import dev.coppice.text.InputException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes and links of a file, before their attributes are given a meaning. */
public record RawGraph(String format, List<Node> nodes, List<Link> links) {
    private static final int MOST_ELEMENTS = 500_000;

    /** Readers call this as they go, since each node or link takes far more memory than its few bytes in the file. */
    public static void checkSize(int nodesAndLinks) {
        if (nodesAndLinks > MOST_ELEMENTS) {
            throw new InputException("is over the limit of 500,000 nodes and links");
        }
    }

    public enum Direction {
        TWO_WAY,
        ONE_WAY,
        /** A list that may or may not name each link from both its ends. */
        UNSTATED
    }

    public record Node(String id, Attributes attributes) {}

    /** {@code id} is null where the file gives none. */
    public record Link(@Nullable String id, String from, String to, Direction direction, Attributes attributes) {
        private static final Pattern COUNTER = Pattern.compile("e?\\d+");

        /** An edge of a graph format. */
        public static Link edge(Attributes attributes, boolean directed) {
            return edge(attributes.required("source"), attributes.required("target"), attributes, directed);
        }

        /** Graph tools number edges afresh each time they save, so a mere count is no id. */
        public static Link edge(String from, String to, Attributes attributes, boolean directed) {
            String id = attributes.text(Names.LINK_ID);
            return new Link(
                    id == null || COUNTER.matcher(id).matches() ? null : id,
                    from,
                    to,
                    directed ? Direction.ONE_WAY : Direction.TWO_WAY,
                    attributes.put(Names.EDGE_LABEL, attributes.text("label")));
        }
    }

    public RawGraph plus(RawGraph other) {
        return new RawGraph(
                format.equals(other.format) ? format : format + " and " + other.format,
                Stream.concat(nodes.stream(), other.nodes.stream()).toList(),
                Stream.concat(links.stream(), other.links.stream()).toList());
    }
}
