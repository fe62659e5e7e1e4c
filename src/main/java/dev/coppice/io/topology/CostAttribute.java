package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.EndColumn;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The attribute that holds the links' costs.
 *
 * @param names its spellings in the file, which may differ in their units
 * @param quantity what it measures, if its values are to be brought to one unit
 */
record CostAttribute(Set<String> names, @Nullable Quantity quantity) {
    /** The one asked for, else a metric, a length, a value, or the numbers written on the edges; null if none is there. */
    static @Nullable CostAttribute choose(List<Attributes> links, @Nullable String wanted) {
        Set<String> present = new LinkedHashSet<>();
        links.forEach(link -> link.byKey().values().forEach(value -> present.add(value.name())));
        List<Predicate<String>> tests = new ArrayList<>();
        (wanted == null ? Names.METRIC : List.of(wanted)).forEach(key -> tests.add(name -> Names.matches(name, key)));
        if (wanted == null) {
            Stream.of("dist", "distance", "length")
                    .forEach(key -> tests.add(name -> Names.matches(name, key) && Quantity.named(name) == null));
            tests.add(name -> Quantity.named(name) == Quantity.LENGTH);
            Stream.of(Names.VALUE, Names.EDGE_LABEL)
                    .forEach(key -> tests.add(name -> Names.matches(name, key) && isMostlyNumbers(links, name)));
        } else {
            tests.add(name -> Quantity.named(wanted) != null && Quantity.named(name) == Quantity.named(wanted));
        }
        for (Predicate<String> test : tests) {
            Set<String> names = present.stream().filter(test).collect(Collectors.toCollection(LinkedHashSet::new));
            if (!names.isEmpty()) {
                return new CostAttribute(names, quantity(names, links));
            }
        }
        if (wanted != null) {
            present.remove(Names.EDGE_LABEL);
            throw new InputException(
                    "no link has the attribute " + Wording.quote(wanted) + "; " + Wording.suggest(wanted, present));
        }
        return null;
    }

    /** Attributes with numbers that nothing reads, one of which may be the cost. */
    static List<String> candidates(List<Attributes> links) {
        return links.stream()
                .limit(100)
                .flatMap(link -> link.byKey().entrySet().stream()
                        .filter(entry -> link.isNumber(entry.getValue().text())))
                .filter(entry -> EndColumn.of(entry.getKey()) == null
                        && Quantity.named(entry.getValue().name()) != Quantity.CAPACITY
                        && !Names.LINK_ID.contains(entry.getKey())
                        && !entry.getKey().matches("key|index|edgelabel|.*id"))
                .map(entry -> entry.getValue().name())
                .distinct()
                .limit(5)
                .toList();
    }

    String name() {
        return names.iterator().next();
    }

    @Nullable
    Double of(Attributes link, Measures measures) {
        for (Attributes.Value value : link.byKey().values()) {
            boolean isAbsent = Quantity.isAbsent(value.text()) && !Quantity.isUnlimited(value.text());
            if (names.contains(value.name()) && !isAbsent) {
                if (value.name().equals(Names.EDGE_LABEL) && !isNumber(link, value)) {
                    return null;
                }
                double cost = quantity == null ? link.number(value, digits(value)) : measures.of(quantity, link, value);
                if (cost < 0) {
                    throw link.error(value, "is negative");
                }
                return cost;
            }
        }
        return null;
    }

    /** Lengths always come to kilometres. Other numbers stay as they are written, unless they have units of their own. */
    private static @Nullable Quantity quantity(Set<String> names, List<Attributes> links) {
        String name = names.iterator().next();
        Quantity named = Quantity.named(name);
        if (named == Quantity.LENGTH || (named != null && names.size() > 1)) {
            return named;
        }
        return values(links, name)
                .map(value -> Attributes.tidy(
                        value.text().substring(Quantity.digitsOf(value.text()).length())))
                .filter(unit -> !unit.isEmpty())
                .map(unit -> named == null && Quantity.LENGTH.sizeOf(unit) != null && !unit.equals("M")
                        ? Quantity.LENGTH
                        : named)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static boolean isMostlyNumbers(List<Attributes> links, String name) {
        String key = Attributes.keyOf(name);
        long numbers = links.stream()
                .filter(link -> link.byKey().containsKey(key)
                        && isNumber(link, Objects.requireNonNull(link.byKey().get(key))))
                .count();
        return 2 * numbers >= values(links, name).count();
    }

    /** A plain number or a length, and not a speed such as 10G or 100M. */
    private static boolean isNumber(Attributes link, Attributes.Value value) {
        return link.isNumber(digits(value).replaceFirst("\\h*(km|m|mi)$", ""));
    }

    /** People who draw a network write its numbers as they speak them. */
    private static String digits(Attributes.Value value) {
        return value.name().equals(Names.EDGE_LABEL)
                ? value.text().replaceFirst("^(\\d+),(\\d{1,2})$", "$1.$2")
                : value.text();
    }

    private static Stream<Attributes.Value> values(List<Attributes> links, String name) {
        String key = Attributes.keyOf(name);
        return links.stream().map(link -> link.byKey().get(key)).filter(Objects::nonNull);
    }
}
