package dev.coppice.io.topology;

import dev.coppice.io.text.InputException;
import dev.coppice.io.text.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Chooses what the links cost: the attribute asked for, else a usual one, else the distance between the ends, else 1. */
final class Costs {
    /** A unit or currency after a name, as in "Cost (EUR)" or "length_km". */
    private static final Pattern UNIT = Pattern.compile("(?i)[(\\[].{0,40}[)\\]]$|(?<=.)[_ -]?km$");

    private final Function<RawGraph.Link, @Nullable Double> known;
    private final String basis;
    private final double assumed;

    private Costs(
            List<RawGraph.Link> links,
            Function<RawGraph.Link, @Nullable Double> known,
            String basis,
            String lack,
            Consumer<String> warnings) {
        this.known = known;
        List<Double> costs = new ArrayList<>();
        Mentions lacking = new Mentions();
        for (RawGraph.Link link : links) {
            Double cost = known.apply(link);
            if (cost == null) {
                lacking.add(link.attributes().place());
            } else {
                costs.add(cost);
            }
        }
        Collections.sort(costs);
        // Rounded to one digit, so that an edit elsewhere in the file seldom changes it.
        assumed = costs.isEmpty()
                ? 1
                : BigDecimal.valueOf(costs.get(costs.size() / 2))
                        .round(new MathContext(1))
                        .doubleValue();
        this.basis = costs.isEmpty() ? "1 for every link, since the file has neither costs nor coordinates" : basis;
        if (!costs.isEmpty()) {
            lacking.report(
                    "links " + lack + " are given the cost " + Wording.number(assumed) + ", about the median",
                    warnings);
        }
    }

    static Costs choose(
            List<RawGraph.Link> links, Positions positions, @Nullable String wanted, Consumer<String> warnings) {
        Set<String> names = new LinkedHashSet<>();
        links.forEach(link -> link.attributes().byKey().values().forEach(value -> names.add(value.name())));
        String name = (wanted == null ? Names.COST : List.of(wanted))
                .stream()
                        .flatMap(key -> names.stream().filter(present -> isNamed(present, key)))
                        .findFirst()
                        .orElse(null);
        if (name != null) {
            String quoted = Wording.quote(name);
            return new Costs(
                    links,
                    link -> stated(link.attributes(), Attributes.keyOf(name)),
                    "the attribute " + quoted,
                    "without " + quoted,
                    warnings);
        }
        if (wanted != null) {
            throw new InputException(
                    "no link has the attribute " + Wording.quote(wanted) + "; " + Wording.suggest(wanted, names));
        }
        String basis = "the distance between the ends" + (positions.areOnGlobe() ? ", in km" : ", in the plane");
        return new Costs(
                links,
                link -> positions.distance(link.from(), link.to()),
                basis,
                "to a node without coordinates",
                warnings);
    }

    static boolean isUsual(String name) {
        return Names.COST.stream().anyMatch(key -> isNamed(name, key));
    }

    static boolean isNamed(String name, String wanted) {
        String key = Attributes.keyOf(wanted);
        return Attributes.keyOf(name).equals(key)
                || Attributes.keyOf(UNIT.matcher(name).replaceFirst("")).equals(key);
    }

    /** What the costs are, in words. */
    String basis() {
        return basis;
    }

    double of(RawGraph.Link link) {
        return Objects.requireNonNullElse(known.apply(link), assumed);
    }

    private static @Nullable Double stated(Attributes link, String key) {
        Attributes.Value value = link.byKey().get(key);
        if (value == null || (Quantity.isAbsent(value.text()) && !value.text().matches("(?i).*(inf|unlimited).*"))) {
            return null;
        }
        for (Quantity quantity : Quantity.values()) {
            if (quantity.isNamedBy(key) && !Quantity.digitsOf(value.text()).equals(value.text())) {
                return quantity.of(link);
            }
        }
        double cost = link.number(value, value.text());
        if (cost < 0) {
            throw link.error(value, "is negative");
        }
        return cost;
    }
}
