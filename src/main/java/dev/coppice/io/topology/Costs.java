package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the links cost: an attribute of theirs, else the distance between their ends, else 1. */
final class Costs {
    private final List<Attributes> links;
    private final @Nullable CostAttribute attribute;
    private final Positions positions;
    private final Measures measures;
    private final List<Double> known = new ArrayList<>();

    Costs(List<Attributes> links, @Nullable String wanted, Positions positions, Measures measures) {
        this.links = links;
        this.attribute = CostAttribute.choose(links, wanted);
        this.positions = positions;
        this.measures = measures;
    }

    /** Null if the file does not tell. */
    @Nullable
    Double of(RawGraph.Link link, Attributes direction) {
        Double cost =
                attribute == null ? positions.distance(link.from(), link.to()) : attribute.of(direction, measures);
        if (cost != null) {
            known.add(cost);
        }
        return cost;
    }

    /** The cost of the links that have none, once all have been read. */
    double assumeFor(List<Cable> cables, Consumer<String> warnings) {
        if (known.isEmpty()) {
            return 1;
        }
        Collections.sort(known);
        // Rounded to one digit, so that an edit elsewhere in the file seldom changes it.
        double assumed = BigDecimal.valueOf(known.get(known.size() / 2))
                .round(new MathContext(1))
                .doubleValue();
        Mentions lacking = new Mentions();
        cables.stream().filter(cable -> cable.forth().cost() == null).forEach(cable -> lacking.add(cable.place()));
        String lack =
                attribute == null ? "to a node without coordinates" : "without " + Wording.quote(attribute.name());
        lacking.report(
                "links " + lack + " are given the cost " + Wording.number(assumed) + ", about the median", warnings);
        return assumed;
    }

    /** What the costs are, in words. */
    String basis() {
        if (known.isEmpty()) {
            List<String> candidates = CostAttribute.candidates(links);
            return candidates.isEmpty()
                    ? "1 for every link, since the file has neither costs nor coordinates"
                    : "1 for every link, unless --cost names an attribute such as "
                            + candidates.stream().map(Wording::quote).collect(Collectors.joining(", "));
        }
        if (attribute == null) {
            return "the distance between the ends" + (positions.areOnGlobe() ? ", in km" : ", in the plane");
        }
        return attribute.name().equals(Names.EDGE_LABEL)
                ? "the number on each edge"
                : "the attribute " + Wording.quote(attribute.name());
    }
}
