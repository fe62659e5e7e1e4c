package dev.coppice.io.topology;

import dev.coppice.event.Reverse;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.io.topology.raw.RawGraph;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A link with its attributes understood, before it has its final id.
 *
 * @param givenId the file's own id for it, if any
 * @param oppositeId the id of the link that the file names as its other direction
 * @param tags null if the file says nothing of them
 * @param risks likewise
 */
record Cable(
        End a,
        End b,
        @Nullable String givenId,
        @Nullable String oppositeId,
        RawGraph.Direction direction,
        Way forth,
        Way back,
        @Nullable List<String> tags,
        @Nullable List<String> risks,
        ElementState state,
        String place) {
    record End(String node, @Nullable String port) {
        /** The same end as another row or link has it, under the fuller name of its port. */
        End or(End same) {
            return port == null || (same.port != null && same.port.length() > port.length()) ? same : this;
        }
    }

    /**
     * The measures of one direction, each null if the file does not give it.
     *
     * @param capacityMbps infinite if the file says that there is no limit
     * @param delayByLength holds only if neither direction states a delay
     */
    record Way(
            @Nullable Double cost,
            @Nullable Double delayMs,
            @Nullable Double capacityMbps,
            @Nullable Double delayByLength) {
        static final Way UNKNOWN = new Way(null, null, null, null);

        Way or(Way other) {
            // An event cannot say that only one direction has a limit.
            boolean isOpen = capacityMbps == null || (capacityMbps.isInfinite() && other.capacityMbps != null);
            return new Way(
                    cost == null ? other.cost : cost,
                    delayMs == null ? other.delayMs : delayMs,
                    isOpen ? other.capacityMbps : capacityMbps,
                    delayByLength == null ? other.delayByLength : delayByLength);
        }

        /** With these fields from the other. */
        Way taking(Set<LinkField> fields, Way other) {
            return new Way(
                    (fields.contains(LinkField.COST) ? other : this).cost,
                    (fields.contains(LinkField.DELAY) ? other : this).delayMs,
                    (fields.contains(LinkField.CAPACITY) ? other : this).capacityMbps,
                    null);
        }

        /** Call it once both directions are known. */
        Way settled() {
            return new Way(cost, delayMs == null ? delayByLength : delayMs, capacityMbps, null);
        }
    }

    static Cable of(LinkUpsert link) {
        Reverse reverse = Objects.requireNonNullElse(link.reverse(), new Reverse(null, null, null));
        Way forth = new Way(link.cost(), link.delayMs(), link.capacityMbps(), null);
        return new Cable(
                new End(link.a(), link.aPort()),
                new End(link.b(), link.bPort()),
                link.link(),
                null,
                RawGraph.Direction.TWO_WAY,
                forth,
                new Way(reverse.cost(), reverse.delayMs(), reverse.capacityMbps(), null).or(forth),
                link.tags(),
                link.risks(),
                ElementState.UNSTATED,
                "");
    }

    /** The same link, seen from its other end. */
    Cable turned() {
        return new Cable(b, a, givenId, oppositeId, direction, back, forth, tags, risks, state, place);
    }

    Cable endingAt(End end) {
        return new Cable(a, end, givenId, oppositeId, direction, forth, back, tags, risks, state, place);
    }

    boolean hasPorts() {
        return a.port != null && b.port != null;
    }

    boolean mayHavePortsOf(Cable other) {
        return InterfaceNames.agree(a.port, other.a.port) && InterfaceNames.agree(b.port, other.b.port);
    }

    boolean mayHaveIdOf(Cable other) {
        return givenId == null || other.givenId == null || givenId.equals(other.givenId);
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
                union(risks, same.risks),
                state.and(same.state),
                place);
    }

    /** What the file gives for one direction only holds for both. */
    Cable completed() {
        return new Cable(
                a,
                b,
                givenId,
                oppositeId,
                direction,
                forth.or(back).settled(),
                back.or(forth).settled(),
                tags,
                risks,
                state,
                place);
    }

    /** With these fields from an earlier account of the link, which runs the same way. */
    Cable keeping(Set<LinkField> fields, Cable old) {
        return new Cable(
                a,
                b,
                givenId,
                oppositeId,
                direction,
                forth.taking(fields, old.forth),
                back.taking(fields, old.back),
                fields.contains(LinkField.TAGS) ? old.tags : tags,
                fields.contains(LinkField.RISKS) ? old.risks : risks,
                state,
                place);
    }

    /** With the ports of an earlier account of the link where it has none. */
    Cable withPortsOf(Cable old) {
        return new Cable(
                a.port == null && a.node.equals(old.a.node) ? old.a : a,
                b.port == null && b.node.equals(old.b.node) ? old.b : b,
                givenId,
                oppositeId,
                direction,
                forth,
                back,
                tags,
                risks,
                state,
                place);
    }

    /** The same link, turned if need be to run as the other does. */
    Cable along(Cable other) {
        return a.node.equals(other.b.node) || b.node.equals(other.a.node) ? turned() : this;
    }

    Set<LinkField> unstated() {
        return Stream.of(LinkField.values())
                .filter(field -> switch (field) {
                    case COST -> forth.cost == null;
                    case DELAY -> forth.delayMs == null;
                    case CAPACITY -> forth.capacityMbps == null;
                    case TAGS -> tags == null;
                    case RISKS -> risks == null;
                })
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(LinkField.class)));
    }

    LinkUpsert toUpsert() {
        return toUpsert(1, null);
    }

    /** The arguments hold where the file gives no cost or capacity. */
    LinkUpsert toUpsert(double assumedCost, @Nullable Double assumedCapacity) {
        Double capacity = forth.capacityMbps() == null ? assumedCapacity : forth.capacityMbps();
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
                capacity == null || capacity.isInfinite() ? null : capacity,
                a.port(),
                b.port(),
                Objects.requireNonNullElse(tags, List.of()),
                Objects.requireNonNullElse(risks, List.of()),
                forth.equals(back) ? null : reverse);
    }

    private static @Nullable Double ifOther(@Nullable Double back, @Nullable Double forth) {
        return Objects.equals(back, forth) ? null : back;
    }

    private static @Nullable List<String> union(@Nullable List<String> one, @Nullable List<String> other) {
        return one == null || other == null
                ? (one == null ? other : one)
                : Stream.concat(one.stream(), other.stream()).distinct().toList();
    }
}
