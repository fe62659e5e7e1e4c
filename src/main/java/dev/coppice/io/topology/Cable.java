package dev.coppice.io.topology;

import dev.coppice.event.Reverse;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.io.topology.raw.RawGraph;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A link with its attributes understood, before it has its final id.
 *
 * @param givenId the file's own id for it, if any
 * @param oppositeId the id of the link that the file names as its other direction
 * @param risks null if the file says nothing of them
 */
record Cable(
        End a,
        End b,
        @Nullable String givenId,
        @Nullable String oppositeId,
        RawGraph.Direction direction,
        Way forth,
        Way back,
        List<String> tags,
        @Nullable List<String> risks,
        ElementState state,
        String place) {
    record End(String node, @Nullable String port) {
        /** The same end as another row or link has it, under the fuller name of its port. */
        End or(End same) {
            return port == null || (same.port != null && same.port.length() > port.length()) ? same : this;
        }
    }

    /** The measures of one direction, each null if the file does not give it. */
    record Way(
            @Nullable Double cost,
            @Nullable Double delayMs,
            @Nullable Double capacityMbps) {
        static final Way UNKNOWN = new Way(null, null, null);

        Way or(Way other) {
            return new Way(
                    cost == null ? other.cost : cost,
                    delayMs == null ? other.delayMs : delayMs,
                    capacityMbps == null ? other.capacityMbps : capacityMbps);
        }
    }

    /** The same link, seen from its other end. */
    Cable turned() {
        return new Cable(b, a, givenId, oppositeId, direction, back, forth, tags, risks, state, place);
    }

    Cable endingAt(String node) {
        return new Cable(
                a, new End(node, b.port()), givenId, oppositeId, direction, forth, back, tags, risks, state, place);
    }

    /** One link from two accounts of it that run the same way. */
    Cable with(Cable same, RawGraph.Direction joined) {
        return new Cable(
                a.or(same.a),
                // Where a port has a name for sending and one for receiving, each end keeps the first.
                same.b.or(b),
                givenId == null || (same.givenId != null && same.givenId.compareTo(givenId) < 0)
                        ? same.givenId
                        : givenId,
                oppositeId,
                joined,
                forth.or(same.forth),
                same.back.or(back),
                union(tags, same.tags),
                risks == null ? same.risks : union(risks, Objects.requireNonNullElse(same.risks, List.of())),
                state.and(same.state),
                place);
    }

    /** What the file gives for one direction only holds for both. */
    Cable completed() {
        return new Cable(
                a, b, givenId, oppositeId, direction, forth.or(back), back.or(forth), tags, risks, state, place);
    }

    LinkUpsert toUpsert(double assumedCost) {
        Reverse reverse = new Reverse(
                ifOther(back.cost(), forth.cost()),
                ifOther(back.delayMs(), forth.delayMs()),
                ifOther(back.capacityMbps(), forth.capacityMbps()));
        return new LinkUpsert(
                Objects.requireNonNullElse(givenId, ""),
                a.node(),
                b.node(),
                Objects.requireNonNullElse(forth.cost(), assumedCost),
                Objects.requireNonNullElse(forth.delayMs(), 0.0),
                forth.capacityMbps(),
                a.port(),
                b.port(),
                tags,
                Objects.requireNonNullElse(risks, List.of()),
                forth.equals(back) ? null : reverse);
    }

    private static @Nullable Double ifOther(@Nullable Double back, @Nullable Double forth) {
        return Objects.equals(back, forth) ? null : back;
    }

    private static List<String> union(List<String> one, List<String> other) {
        return Stream.concat(one.stream(), other.stream()).distinct().toList();
    }
}
