package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.raw.Units;
import dev.coppice.text.Wording;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads links' delays, capacities and lengths. A number's own unit holds, also from a column of units; then the user's,
 * that in the attribute's name, and the usual one.
 */
final class Measures {
    private final Map<Quantity, String> chosenUnits;
    private final Map<Quantity, Map<String, Optional<String>>> unitsInNames = new EnumMap<>(Quantity.class);
    private final Map<Quantity, Mentions> bare = new EnumMap<>(Quantity.class);
    private final Set<Quantity> withOwnUnits = EnumSet.noneOf(Quantity.class);

    Measures(Map<Quantity, String> chosenUnits) {
        this.chosenUnits = chosenUnits;
    }

    /** In the quantity's usual unit, from the first attribute that states it. */
    @Nullable
    Double of(Quantity quantity, Attributes link) {
        // The Topology Zoo gives each speed twice, and exactly only here.
        Attributes.Value exact = quantity == Quantity.CAPACITY ? link.byKey().get("linkspeedraw") : null;
        for (Attributes.Value value : exact == null ? link.byKey().values() : List.of(exact)) {
            if (unitInName(quantity, value.name()).isPresent() && !Quantity.isAbsent(value.text())) {
                return of(quantity, link, value);
            }
        }
        return null;
    }

    double of(Quantity quantity, Attributes link, Attributes.Value value) {
        String digits = Quantity.digitsOf(value.text());
        double number = link.number(value, digits);
        String unit = Attributes.tidy(value.text().substring(digits.length()));
        String named = unitInName(quantity, value.name()).orElse("");
        unit = unit.isEmpty() && named.isEmpty() ? unitColumn(quantity, link) : unit;
        if (unit.isEmpty()) {
            unit = chosenUnits.getOrDefault(quantity, named);
        } else {
            withOwnUnits.add(quantity);
        }
        if (unit.isEmpty()) {
            if (number != 0) {
                bare.computeIfAbsent(quantity, none -> new Mentions()).add(link.place());
            }
            return number;
        }
        if (quantity == Quantity.CAPACITY && Units.couldBeBitsOrBytes(unit)) {
            String chosen = chosenUnits.get(quantity);
            if (chosen == null) {
                throw link.error(
                        value, "could be bits or bytes; say which with --units capacity=Mbit/s or capacity=MB/s");
            }
            unit = unit.replace("B", Units.isBytes(chosen) ? "byte" : "bit");
        }
        BigDecimal size = quantity.sizeOf(unit);
        if (size == null) {
            throw link.error(value, "has an unknown unit, " + Wording.quote(unit));
        }
        return BigDecimal.valueOf(number).multiply(size).doubleValue();
    }

    /** Among numbers that have units, one without is as likely to have lost its own as to be in the usual one. */
    void report(Consumer<String> warnings) {
        bare.forEach((quantity, places) -> {
            if (withOwnUnits.contains(quantity)) {
                places.report(
                        "a %s with no unit is read in %s, unless --units %1$s=UNIT gives another"
                                .formatted(quantity, quantity.usualUnit()),
                        warnings);
            }
        });
    }

    private static String unitColumn(Quantity quantity, Attributes link) {
        for (var entry : link.byKey().entrySet()) {
            String unit = entry.getValue().text();
            // A column called just "unit" may be another quantity's, and "m" would pass for mega.
            boolean isShared = (entry.getKey().equals("unit") || entry.getKey().equals("units"))
                    && quantity.sizeOf(unit) != null
                    && !(quantity == Quantity.CAPACITY && Quantity.LENGTH.sizeOf(unit) != null);
            if ((isShared || quantity.isUnitColumn(entry.getKey())) && !Quantity.isAbsent(unit)) {
                return unit;
            }
        }
        return "";
    }

    private Optional<String> unitInName(Quantity quantity, String name) {
        return unitsInNames
                .computeIfAbsent(quantity, none -> new HashMap<>())
                .computeIfAbsent(name, unseen -> Optional.ofNullable(quantity.unitIn(name)));
    }
}
