package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.DirectedName;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.RawGraph;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Parts the attributes of a link that has columns for each direction, such as "cost" and "reverse_cost". */
final class Directions {
    private final Predicate<String> isMeasure;
    private final Map<String, Optional<DirectedName>> names = new HashMap<>();

    /** {@code back} is null for a link that states nothing for the way back. */
    record Both(
            RawGraph.Link link, Attributes forth, @Nullable Attributes back) {}

    Directions(@Nullable String costAttribute) {
        isMeasure = name -> Names.isMeasure(name) || (costAttribute != null && Names.matches(name, costAttribute));
    }

    Both split(RawGraph.Link link) {
        Attributes all = link.attributes();
        if (all.byKey().values().stream().allMatch(value -> directed(value).isEmpty())) {
            return new Both(link, all, null);
        }
        Attributes forth = all.blank();
        Attributes back = all.blank();
        for (Attributes.Value value : all.byKey().values()) {
            directed(value).ifPresent(name -> (name.isReverse() ? back : forth).put(name.measure(), value.text()));
        }
        for (Attributes.Value value : all.byKey().values()) {
            if (directed(value).isEmpty()) {
                forth.put(value.name(), value.text());
                // The way back needs the columns of units.
                back.put(value.name(), isMeasure.test(value.name()) ? null : value.text());
            }
        }
        return new Both(link, forth, back);
    }

    private Optional<DirectedName> directed(Attributes.Value value) {
        return names.computeIfAbsent(value.name(), name -> Optional.ofNullable(DirectedName.of(name, isMeasure)));
    }
}
