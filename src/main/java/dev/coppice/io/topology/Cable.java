package dev.coppice.io.topology;

import dev.coppice.event.TopologyAction.LinkUpsert;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A link with its attributes understood, before it has its final id.
 *
 * @param givenId the file's own id for it, if any
 */
record Cable(
        LinkUpsert link,
        @Nullable String givenId,
        RawGraph.Direction direction,
        @Nullable Boolean up,
        String place) {
    static Cable of(RawGraph.Link raw, double cost) {
        Attributes attributes = raw.attributes();
        String tags = Objects.requireNonNullElse(attributes.text(Names.TAGS), "");
        LinkUpsert link = new LinkUpsert(
                "",
                raw.from(),
                raw.to(),
                cost,
                Objects.requireNonNullElse(Quantity.DELAY_MS.of(attributes), 0.0),
                Quantity.CAPACITY_MBPS.of(attributes),
                port(attributes.text(Names.FIRST_PORT)),
                port(attributes.text(Names.SECOND_PORT)),
                Arrays.stream(tags.split("[,;|]", -1))
                        .map(Attributes::tidy)
                        .filter(tag -> !tag.isEmpty())
                        .distinct()
                        .toList());
        return new Cable(link, raw.id(), raw.direction(), raw.up(), attributes.place());
    }

    /** Whether a link in the opposite direction is this same one, seen from its other end. */
    boolean isMirroredBy(Cable back) {
        boolean portsAgree = agree(link.aPort(), back.link.bPort()) && agree(link.bPort(), back.link.aPort());
        boolean portsProve = link.aPort() != null && back.link.bPort() != null;
        return portsAgree && (direction == RawGraph.Direction.ONE_WAY || portsProve || agree(givenId, back.givenId));
    }

    /** One link for both directions, with the worse of each measure. */
    Cable joinedWith(Cable back) {
        LinkUpsert other = back.link;
        LinkUpsert both = new LinkUpsert(
                "",
                link.a(),
                link.b(),
                Math.max(link.cost(), other.cost()),
                Math.max(link.delayMs(), other.delayMs()),
                least(link.capacityMbps(), other.capacityMbps()),
                least(link.aPort(), other.bPort()),
                least(link.bPort(), other.aPort()),
                Stream.concat(link.tags().stream(), other.tags().stream())
                        .distinct()
                        .toList());
        return new Cable(both, least(givenId, back.givenId), RawGraph.Direction.TWO_WAY, least(up, back.up), place);
    }

    /** A spreadsheet may have saved port 3 as 3.0. */
    private static @Nullable String port(@Nullable String text) {
        return text == null ? null : text.replaceFirst("^(\\d+)[.,]0+$", "$1");
    }

    private static boolean agree(@Nullable String one, @Nullable String other) {
        return one == null || other == null || one.equals(other);
    }

    /** The lesser of those that are there. */
    private static <T extends Comparable<T>> @Nullable T least(@Nullable T one, @Nullable T other) {
        return one == null || (other != null && other.compareTo(one) < 0) ? other : one;
    }
}
